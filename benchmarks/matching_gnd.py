"""Matching STW against all GND subject headings: recall, relations, time and memory.

At a smaller size both are thinned out, and only time and memory count.
"""

import csv
import gzip
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from archipel.converters.reading import Options
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Text
from archipel.ontology.namespaces import RDF, SKOS
from archipel.ontology.review import Outcome
from archipel.ontology.terms import literal
from archipel.reasoning.matching import files
from archipel.reasoning.matching.headings import Heading
from benchmarks import measuring
from benchmarks.figures import Figure
from benchmarks.matching import correspondences
from benchmarks.national import Setting

_TYPES = {"exact": Outcome.SAME, "narrow": Outcome.BROADER, "broad": Outcome.NARROWER}
"""ZBW's types say what the GND heading is; ours say what the STW concept is."""
_ENTRY = re.compile(r'- id: "(.*)"\n  scheme: GND\n  subject: "(.*)"')


def figures(setting: Setting) -> Iterator[Figure]:
    listing = gzip.decompress(
        setting.real("skos/gnd-subject-headings.yaml.gz").read_bytes()
    ).decode()
    gnd = [
        Heading(iri, (Text(label.replace('\\"', '"')),)) for iri, label in _ENTRY.findall(listing)
    ]
    stw, _ = files.read(setting.real("skos/stw.ttl"), Options(Namespace(), "", ""))
    step = max(1, round(1 / setting.share))
    ranked: defaultdict[str, dict[str, Outcome]] = defaultdict(dict)
    with setting.scratch() as folder:
        _write(stw[::step], source := folder / "stw.nt")
        _write(gnd[::step], target := folder / "gnd.nt")
        output = folder / "top.tsv"
        cost = measuring.archipel("match", source, target, "--top", "5", "-o", output)
        for row in correspondences(output):
            ranked[_id(row.source)][_id(row.target)] = row.relation
    yield Figure(
        "STW with the GND",
        cost.seconds,
        cost.megabytes,
        growth_at_most=15,
        megabytes_at_most=2000,
        note=f"{len(stw[::step]):,} with {len(gnd[::step]):,} concepts",
    )
    if step == 1:
        kinds = (*_TYPES, "close", "related") if setting.details else ("exact",)
        yield from _recall(setting.real("alignments/stw-gnd.tsv"), ranked, kinds)


def _recall(
    reference: Path, ranked: defaultdict[str, dict[str, Outcome]], kinds: Sequence[str]
) -> Iterator[Figure]:
    """`ranked` has each STW id's candidates, best first. No pair of the reference is left out."""
    counts: Counter[tuple[str, str]] = Counter()
    with reference.open(encoding="utf-8") as lines:
        for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
            found, kind = ranked[row["stw_id"]], row["type"]
            counts[kind, "all"] += 1
            counts[kind, "first"] += row["gnd_id"] == next(iter(found), None)
            if relation := found.get(row["gnd_id"]):
                counts[kind, "found"] += 1
                counts[kind, "right"] += relation == _TYPES.get(kind)
    for kind in kinds:
        pairs, first, among, right = (counts[kind, c] for c in ("all", "first", "found", "right"))
        yield Figure(
            f"*{kind}* pairs in the top five",
            accuracy=among / pairs,
            accuracy_at_least=0.85 if kind == "exact" else None,
            note=f"{pairs:,} pairs, {first / pairs:.1%} first; relation right in"
            f" {right / max(among, 1):.1%} of those found",
        )


def _write(headings: Sequence[Heading], path: Path) -> None:
    """Labels, notes and hierarchy only: STW's own links to the GND would be an answer key."""
    iris = {heading.iri for heading in headings}
    with path.open("w", encoding="utf-8") as file:
        for heading in headings:
            said = [
                (name, literal(text.value, text.language))
                for name, texts in (
                    ("prefLabel", heading.labels),
                    ("altLabel", heading.variants),
                    ("scopeNote", heading.notes),
                )
                for text in texts
            ]
            said += [("broader", f"<{parent}>") for parent in heading.parents if parent in iris]
            file.write(f"<{heading.iri}> <{RDF}type> <{SKOS}Concept> .\n")
            file.writelines(f"<{heading.iri}> <{SKOS}{name}> {value} .\n" for name, value in said)


def _id(iri: str) -> str:
    return iri.rpartition("/")[2]
