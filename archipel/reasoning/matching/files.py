"""Aligns two vocabulary files without a store, for `archipel match`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import IO

from archipel.converters import mappings, registry
from archipel.converters.findings import Findings
from archipel.converters.linker import Linker, Note
from archipel.converters.names import Index, names_of, node_of, shown, successor_of, tail
from archipel.converters.reading import Options
from archipel.errors import InputError, UsageError
from archipel.ontology.graph import BASE, DOWNWARD, EQUATING, UPWARD
from archipel.ontology.model import Concept, Description, Entry, Problem, Record, Relation, Text
from archipel.ontology.namespaces import OWL
from archipel.ontology.review import Correspondence, Proposal
from archipel.parallel import partitions
from archipel.progress import Progress, quiet
from archipel.reasoning.matching import wordnet
from archipel.reasoning.matching.alignment import CANDIDATE_THRESHOLD, THRESHOLD, Alignment
from archipel.reasoning.matching.headings import Heading, heading_of

_PART_OF = re.compile(r"(part_?of|BFO_0000050)>$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Choice:
    """Which pairs to report: the best alignment, or the `top` candidates of each concept."""

    threshold: float | None = None
    top: int | None = None
    hierarchy: bool = False
    wordnet: bool = True

    def __post_init__(self) -> None:
        if self.threshold is not None and not 0 <= self.threshold <= 1:
            raise UsageError(f"The threshold is {self.threshold}; it must be from 0 to 1.")
        if self.top is not None and self.top < 1:
            raise UsageError(f"The top {self.top} candidates are none; ask for 1 or more.")


@dataclass(frozen=True, slots=True)
class MatchReport:
    source_concepts: int
    target_concepts: int
    proposals: tuple[Proposal, ...]
    used_wordnet: bool
    problems: tuple[Problem, ...]


def match(
    source: Path,
    target: Path,
    output: IO[bytes] | None,
    syntax: str,
    options: Options,
    choice: Choice,
    *,
    strict: bool = False,
    cluster: str | None = None,
    progress: Progress = quiet,
) -> MatchReport:
    with partitions.workers(cluster) as workers:
        (ours, our_problems), (theirs, their_problems) = (
            read(path, options, strict=strict, progress=progress) for path in (source, target)
        )
        words = wordnet.installed() if choice.wordnet else None
        alignment = Alignment(ours, theirs, words, progress, workers=workers)
    usual = CANDIDATE_THRESHOLD if choice.top else THRESHOLD
    threshold = usual if choice.threshold is None else choice.threshold
    if choice.top:
        proposals = alignment.candidates(choice.top, threshold)
    else:
        proposals = alignment.best(threshold, hierarchy=choice.hierarchy)
    if output is not None:
        metadata = {"mapping_tool": "archipel", "mapping_tool_version": version("archipel")}
        mappings.write(_rows(proposals, ours, theirs), output, syntax, metadata)
    problems = our_problems + their_problems
    return MatchReport(len(ours), len(theirs), tuple(proposals), words is not None, problems)


def read(
    path: Path, options: Options, *, strict: bool = False, progress: Progress = quiet
) -> tuple[list[Heading], tuple[Problem, ...]]:
    """Returns the concepts of a file or folder with their links resolved, and the problems."""
    findings = Findings(strict=strict)
    reading = findings.sift(registry.read([path], options, progress))
    kept = (Entry(each.item, each.place) for each in reading if not isinstance(each.item, Record))
    entries = findings.latest(kept)
    concepts = [entry.item for entry in entries if isinstance(entry.item, Concept)]
    if not concepts:
        causes = [str(problem) for problem in findings.problems if problem.severity == "refused"]
        raise InputError("\n".join(causes) or f"{path}: it holds no concept to match.")
    findings.judge(anything_read=True)
    parents, links = _resolve(entries, options, findings)
    headings = [
        heading_of(_labelled(c), [*parents.get(c.iri, ()), *_wholes(c)], links.get(c.iri, ()))
        for c in concepts
    ]
    return headings, findings.problems


def _resolve(
    entries: Sequence[Entry], options: Options, findings: Findings
) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """Returns, by IRI, each concept's parents and its equivalents in other vocabularies."""
    index = Index()
    nodes = [node_of(entry.item, number, BASE) for number, entry in enumerate(entries, 1)]
    for node, entry in zip(nodes, entries, strict=True):
        if not isinstance(entry.item, Description):
            index.add(node, names_of(entry.item))
        if successor := successor_of(entry.item):
            index.successors[node.iri] = successor
    linker = Linker(index)
    parents, links = defaultdict(list), defaultdict(list)
    notes: list[tuple[int, Note]] = []
    for number, (node, entry) in enumerate(zip(nodes, entries, strict=True)):
        linked = linker.resolve(entry.item, node, options.namespace)
        notes += [(number, note) for note in linked.notes if note.code == "ambiguous"]
        for link, other in linked.targets:
            if link.relation in UPWARD:
                parents[entry.item.iri].append(other.iri)
            elif link.relation in DOWNWARD:
                parents[other.iri].append(entry.item.iri)
            elif link.relation in (*EQUATING, Relation.CLOSE_MATCH) and other.iri not in index.at:
                links[entry.item.iri].append(other.iri)
    findings.add_notes(notes, lambda number: entries[number].place)
    return parents, links


def _labelled(concept: Concept) -> Concept:
    """Labels an unlabelled concept with the end of its IRI, as many ontologies give no other."""
    if concept.labels or concept.alt_labels:
        return concept
    return Concept(concept.iri, (Text(tail(concept.iri)),), statements=concept.statements)


def _wholes(concept: Concept) -> list[str]:
    """Returns the classes that an OWL class is part of, which a thesaurus would call broader."""
    restrictions = {
        said.subject
        for said in concept.statements
        if said.predicate == OWL + "onProperty" and _PART_OF.search(said.object)
    }
    return [
        said.object[1:-1]
        for said in concept.statements
        if said.subject in restrictions and said.predicate == OWL + "someValuesFrom"
    ]


def _rows(
    proposals: Sequence[Proposal], source: Sequence[Heading], target: Sequence[Heading]
) -> Iterator[Correspondence]:
    ours, theirs = ({heading.iri: heading.labels for heading in side} for side in (source, target))
    for found in proposals:
        parts = "; ".join(f"{p.measure} {p.value:.2f} ({p.detail})" for p in found.parts)
        yield Correspondence(
            found.source,
            found.relation,
            found.target,
            shown(ours[found.source]),
            shown(theirs[found.target]),
            found.score,
            (("mapping_justification", "semapv:CompositeMatching"), ("comment", parts)),
        )
