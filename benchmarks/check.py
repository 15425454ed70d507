"""Checking thesauri beside Skosify, whose messages are also compared with Archipel's findings."""

import json
import re
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True

_SKOSIFY = ("-c", "import skosify.cli; skosify.cli.main()")
_COUNTERPARTS = {
    r"Redundant hierarchical relationship (\S+) skos:broader (\S+)": (
        "redundant-parent",
        "implied-link",
    ),
    r"Concepts (\S+) and (\S+) connected by both": ("related-clash", "reflexive-relation"),
    r"Hierarchy cycle detected at (\S+) -> (\S+),": ("cycle",),
    r"Marking loose concept (\S+)": ("loose-concept", "orphan"),
    r"Resource (\S+) has more than one prefLabel": ("several-preferred-labels",),
    r"Resource (\S+) has .* as both": ("label-clash",),
    r"Stripping whitespace from label of (\S+):": ("label-whitespace", "note-whitespace"),
}
"""Skosify's messages, and the codes of which one must be found for the same concepts."""
_NO_FAULT = ("Don't know what to do with", "Some concepts not reached in initial cycle detection")
"""What Skosify says of its own configuration and progress."""


class Run(NamedTuple):
    seconds: float
    result: "subprocess.CompletedProcess[str]"


def run(*arguments: str | Path) -> Run:
    """Status 1 is no failure here, as it is what a check with findings gives."""
    started = time.perf_counter()
    result = subprocess.run([sys.executable, *arguments], capture_output=True, text=True)
    if result.returncode > 1 or "Traceback" in result.stderr:
        sys.exit(result.stderr)
    return Run(time.perf_counter() - started, result)


def skosify(file: Path, folder: Path) -> Run:
    return run(*_SKOSIFY, file, "-o", folder / "skosified.ttl")


def reported(log: str) -> set[str]:
    messages = re.findall(r"^(?:INFO|WARNING|CRITICAL): (.*)", log, re.MULTILINE)
    return {message for message in messages if not message.startswith(_NO_FAULT)}


def missed(messages: Iterable[str], findings: Iterable[Mapping[str, Any]]) -> Iterator[str]:
    """Skosify's messages that no finding answers to. An unknown kind of message is missed."""
    found: set[tuple[str, frozenset[str]]] = set()
    tangles = []
    for finding in findings:
        code, iri, others = finding["code"], finding["iri"], finding["others"]
        found.add((code, frozenset([iri, *others[:1]])))
        if code == "cycle":
            # Skosify names the ends of one link in a cycle, by their local names.
            tangles.append({re.split("[/#]", each)[-1] for each in (iri, *others)})
    for message in messages:
        for pattern, codes in _COUNTERPARTS.items():
            named = frozenset(match.groups() if (match := re.match(pattern, message)) else ())
            in_cycle = "cycle" in codes and any(named <= tangle for tangle in tangles)
            if named and (in_cycle or any((code, named) in found for code in codes)):
                break
        else:
            yield message


def compare(name: str, file: Path, folder: Path, at_most: float | None = None) -> Figure:
    ours, theirs = run("-m", "archipel", "check", file), skosify(file, folder)
    report = json.loads(run("-m", "archipel", "check", file, "--format", "json").result.stdout)
    messages = reported(theirs.result.stderr)
    found = len(messages) - len(list(missed(messages, report["findings"])))
    return Figure(
        name,
        ours.seconds,
        peer="Skosify",
        peer_seconds=theirs.seconds,
        at_most=at_most,
        accuracy=found / len(messages) if messages else None,
        accuracy_at_least=1 if messages else None,
        note=f"{found:,} of Skosify's {len(messages):,} faults found",
    )


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.scratch() as folder:
        yield compare("STW", setting.real("skos/stw.ttl"), folder, at_most=0.1)
        if setting.details:
            for file in sorted(setting.real("skos/heritage").glob("*.rdf")):
                yield compare(file.stem, file, folder)
