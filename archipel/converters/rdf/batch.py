"""Gathers the RDF files of one call into one graph, then yields an entry for each subject."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from archipel.converters.rdf import blanks, exports
from archipel.converters.rdf import vocabulary as v
from archipel.converters.rdf.graph import Graph, distinct, pairs
from archipel.converters.rdf.items import Items
from archipel.converters.rdf.parser import parse
from archipel.converters.rdf.survey import Survey
from archipel.converters.reading import Options, Reading, Source
from archipel.converters.triples import SKOLEM
from archipel.errors import InputError
from archipel.ontology.model import (
    Concept,
    Description,
    Entry,
    Link,
    Native,
    Place,
    Problem,
    Severity,
)
from archipel.progress import Progress

MAX_COPIES = 20
COPY_ALLOWANCE = 1_000_000
"""Each item carries its blank nodes, so shared ones are copied. All copies together may hold
this many triples, plus `MAX_COPIES` times those of the graph."""

_STAGE = "Grouping RDF"


class Batch:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._graph = Graph()
        self._allowance = COPY_ALLOWANCE

    def close(self) -> None:
        self._graph.close()

    def add(self, source: Source) -> list[Problem]:
        with _temporary_space():
            return parse(source, self._options, self._graph)

    def read(self, progress: Progress) -> Reading:
        if self._graph.size:
            with _temporary_space():
                yield from self._read(progress)

    def _read(self, progress: Progress) -> Reading:
        graph = self._graph
        progress(_STAGE, 0, 0)
        graph.index()
        graph.make_blank(SKOLEM)
        survey = Survey(graph)
        derived: dict[str, list[str]] = {}
        if survey.has_derived:
            derived = graph.drop_described_as(f"{v.TYPE} {name}" for name in v.DERIVED_TYPES)
            count = len(derived)
            message = (
                f"placeholders, archives, candidates and units passed over, as derived: {count:,}."
            )
            yield Problem(Place(graph.files[0]), "derived-resources", message)
            survey = Survey(graph)
        prefix = self._options.namespace.concepts + "genid/"
        if names := blanks.minted(graph, survey.concept_types, prefix):
            graph.rename(names)
            survey = Survey(graph)
        items = Items(graph, survey, self._options.language)
        cited = {subject[1:-1]: items.cited(subject, lines) for subject, lines in derived.items()}
        self._allowance += MAX_COPIES * graph.size
        foreign = exports.held_by_others(survey.holders, self._options.owner)
        skipped: Counter[tuple[str, str]] = Counter()
        shared = graph.shared_subjects()

        for done, (subject, file, body) in enumerate(graph.subjects()):
            if subject[0] == "_":
                break
            if not done % 2000:
                progress(_STAGE, done, survey.size)
            if subject in foreign:
                skipped[graph.files[file], foreign[subject]] += 1
                continue
            found = [self._entry(items, subject, file, body)]
            if subject in shared and isinstance(getattr(found[0], "item", None), Description):
                # What a file adds must stay its own, for its next version to replace.
                found = [self._entry(items, subject, *part) for part in graph.by_file(subject)]
            for entry in found:
                if isinstance(entry, Problem):
                    yield entry
                elif entry:
                    item = entry.item
                    if cited or foreign:
                        # Without named graphs, an export has the inverse of each archive's link.
                        unseen = () if subject in survey.holders else foreign
                        links = [each for each in item.links if f"<{each.iri}>" not in unseen]
                        item = replace(item, links=tuple(_citing(each, cited) for each in links))
                    yield entry if item is entry.item else replace(entry, item=item)
                    if isinstance(item, Concept) and not item.labels:
                        message = "the concept has no preferred label."
                        yield Problem(entry.place, "no-label", message)
        yield from exports.skips(skipped)
        progress(_STAGE, survey.size, survey.size)

    def _entry(self, items: Items, subject: str, file: int, body: str) -> Entry | Problem | None:
        place = Place(self._graph.files[file], subject[1:-1])
        lines = distinct(body)
        nodes: blanks.Nodes = {}
        if "> _:" in body and any(term[0] == "_" for _, term in pairs(body)):
            if self._allowance < 0:
                message = "too many resources share the same blank nodes; give those IRIs."
                return Problem(place, "shared-blank-nodes", message, Severity.SKIPPED)
            nodes = blanks.relabelled(blanks.reachable(self._graph, subject, pairs(body)))
            lines = [" ".join(pair) for pair in nodes.pop(subject)]
            self._allowance -= sum(map(len, nodes.values()))
        item = items.build(subject, lines, nodes)
        return Entry(item, place, _native(subject, lines, nodes)) if item else None


def _citing(link: Link, cited: dict[str, Link]) -> Link:
    """Gives a link to a placeholder that one's name, from which a load creates it again."""
    return replace(cited[link.iri], relation=link.relation) if link.iri in cited else link


def _native(subject: str, lines: list[str], nodes: blanks.Nodes) -> Native:
    text = f"{subject} " + f" .\n{subject} ".join(lines) + " .\n"
    if nodes:
        text += "".join(sorted(f"{n} {p} {term} .\n" for n in nodes for p, term in nodes[n]))
    return Native("ntriples", "utf-8", text.encode())


@contextmanager
def _temporary_space() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        raise InputError(
            f"RDF cannot be sorted in the temporary folder ({error}); "
            "free some space there, or point TMPDIR elsewhere."
        ) from None
