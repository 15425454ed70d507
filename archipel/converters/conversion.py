"""Converts files to RDF without a store, in two passes, so that their order does not matter.

The first pass reads the items, and the second resolves their links. In between, the items wait in a
temporary file, and only their ids and headings stay in memory.
"""

import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from msgspec.structs import replace

from archipel.converters import mappings, partitioned_read, rdf_writer, triples, turtle
from archipel.converters.findings import Findings
from archipel.converters.linker import Linker, Note
from archipel.converters.names import (
    Index,
    Wording,
    names_of,
    names_of_placeholder,
    node_of,
    successor_of,
    wording,
)
from archipel.converters.owl import ontology
from archipel.converters.partitioned_read import Prepared, Sharing
from archipel.converters.reading import Options, Reading
from archipel.converters.serialisation import Spelled, Speller
from archipel.converters.spool import Spool
from archipel.converters.standardising import Split, Variant, standardise
from archipel.ontology.graph import BASE, Kind, Node
from archipel.ontology.model import (
    Concept,
    Description,
    Entry,
    Item,
    Link,
    Place,
    Problem,
    Severity,
)
from archipel.ontology.review import Outcome
from archipel.parallel import partitions
from archipel.progress import Progress, quiet

_BUFFER = 1 << 18
_LONGEST_KEY = 200
_LEAST_FOR_PROCESSES = 2 << 20
_MOST_FOR_PROCESSES = 4 << 20
_MOST_FOR_A_CLUSTER = 64 << 20


@dataclass(frozen=True, slots=True)
class ConversionReport:
    concepts: int
    records: int
    withdrawn: int
    placeholders: int
    problems: tuple[Problem, ...]
    mappings: int = 0


def convert(
    paths: Sequence[Path],
    output: IO[bytes],
    options: Options,
    *,
    syntax: str = "turtle",
    owl: bool = False,
    strict: bool = False,
    variants: Sequence[Variant] = (),
    split: Split = Split.SLIDES,
    cluster: str | None = None,
    progress: Progress = quiet,
) -> ConversionReport:
    findings = Findings(strict=strict)
    is_turtle = syntax == "turtle" and not owl
    speller = Speller(is_turtle, owl)
    with TemporaryFile(buffering=_BUFFER) as spool, TemporaryFile(buffering=_BUFFER) as text:
        conversion = _Conversion(options, findings, Spool(spool), speller)
        with partitions.workers(cluster, locally=partitions.Processes()) as workers:
            sharing = Sharing(workers, 0, _MOST_FOR_A_CLUSTER) if cluster else _locally(workers)
            reading = partitioned_read.read(paths, options, speller, sharing, progress)
            conversion.read(standardise(reading, options.namespace, variants, split))
        if is_turtle:
            text.write(turtle.HEADER.encode())
        blocks = conversion.describe(progress)
        if owl:
            blocks = ontology(options.namespace.concepts, blocks)
        text.writelines(map(str.encode, blocks))
        text.seek(0)
        progress("Writing", 0, 0)
        if is_turtle or syntax == "ntriples":
            shutil.copyfileobj(text, output)
        else:
            from pyoxigraph import RdfFormat, parse

            rdf_writer.write(parse(text, RdfFormat.N_TRIPLES, lenient=True), output, syntax)
    counts = conversion.counts
    return ConversionReport(
        counts[Kind.CONCEPT],
        counts[Kind.RECORD],
        counts[Kind.WITHDRAWN] + counts[Kind.WITHDRAWN_RECORD],
        counts[Kind.PLACEHOLDER],
        findings.problems,
        sum(mapped.row.relation != Outcome.DISTINCT for mapped in findings.mapped),
    )


def _locally(processes: partitions.Workers) -> Sharing:
    workers = processes if processes.width > 1 else partitions.INLINE
    return Sharing(workers, _LEAST_FOR_PROCESSES, _MOST_FOR_PROCESSES)


class _Conversion:
    def __init__(
        self, options: Options, findings: Findings, spool: Spool, speller: Speller
    ) -> None:
        self._speller = speller
        self.counts: Counter[int] = Counter()
        self._options = options
        self._findings = findings
        self._spool = spool
        self._index = Index()
        self._linker = Linker(self._index)
        self._total = 0
        self._mentioned: set[bytes] = set()
        self._cited: dict[Link, int] = {}
        """A number for each distinct authorised link."""
        self._settled: dict[int, str] = {}
        """What is said for each of those that finds the same concept whoever states it."""

    def read(self, reading: Reading) -> None:
        """Indexes and spools the items. Of several with one IRI, the last one wins."""
        defined: dict[str, int] = {}
        described: Counter[str] = Counter()
        has_repeats = False
        for entry in self._entries(reading):
            item = entry.item
            if isinstance(item, Concept) and item.untyped and item.iri in defined:
                item = triples.as_addition(item)
            self._total += 1
            key = item.iri
            if isinstance(item, Description):
                described[key] += 1
                key = f"{key} {described[key]}"
            spelled = entry.spelled if isinstance(entry, Prepared) else None
            if not spelled:
                spelled = self._speller.item(item, key)
                item = replace(item, statements=())
            position = self._spool.add(entry.place, item, spelled, self._cite(item))
            if isinstance(item, Description):
                continue
            if key in defined:
                has_repeats = True
                self._index.successors.pop(key, None)
                if self._differs(defined[key], item, spelled):
                    self._findings.repeated(entry)
            defined[key] = position
            self._index.add(node_of(item, self._total, BASE), names_of(item))
            if successor := successor_of(item):
                self._index.successors[key] = successor
        self._findings.judge(anything_read=self._total > 0 or bool(self._findings.mapped))
        if has_repeats:
            self._index.drop_replaced()
        self._add_placeholders()

    def _cite(self, item: Item) -> list[int] | None:
        cited = self._cited
        numbers = [cited.setdefault(link, len(cited)) for link in item.links if link.authorised]
        is_plain = isinstance(item, Concept) and not item.synonyms
        return numbers if is_plain and len(numbers) == len(item.links) else None

    def _differs(self, position: int, item: Item, spelled: Spelled) -> bool:
        earlier = self._spool.at(position)
        return earlier.spelled != spelled or earlier.unpacked()[1] != item

    def _entries(self, reading: Reading) -> Iterator[Entry]:
        yield from self._findings.sift(reading)
        rows = self._findings.mapped
        yield from mappings.as_entries(rows)
        denials = Counter(m.place.file for m in rows if m.row.relation == Outcome.DISTINCT)
        for file, count in denials.items():
            message = f"SKOS cannot say that two concepts differ; such rows left out: {count}."
            self._findings.add(
                Problem(Place(file), "unusable-mapping", message, Severity.SKIPPED, count)
            )

    def _add_placeholders(self) -> None:
        """Makes the placeholders: first those with an id, so that links by heading find them."""
        anyone = Node(0, "", Kind.CONCEPT, BASE)

        def precedence(link: Link) -> tuple[bool, Wording]:
            return not (link.id or link.iri), wording(link.label, link.kind, link.language)

        doubtful = []
        for link in self._cited:
            if plain := self._linker.plain_target(link):
                self._settle(link, plain)
            else:
                doubtful.append(link)
        for link in sorted(doubtful, key=precedence):
            citing = Concept("", links=(link,))
            linked = self._linker.resolve(citing, anyone, self._options.namespace)
            for _, target in linked.targets:
                if target.iri not in self._index.at:
                    self._index.add(target, names_of_placeholder(target))
                elif target.kind == Kind.CONCEPT and not self._has_namesakes(linked.keys):
                    self._settle(link, target)

    def _settle(self, link: Link, target: Node) -> None:
        self._settled[self._cited[link]] = f"{triples.LINK[link.relation]} <{target.iri}>"

    def _has_namesakes(self, keys: set[str]) -> bool:
        return any(len(self._index.named.get(key, ())) > 1 for key in keys)

    def _settled_links(self, citations: list[int] | None) -> list[str] | None:
        """Returns an item's links if all were resolved already, as many concepts cite the same."""
        try:
            return None if citations is None else [self._settled[each] for each in citations]
        except KeyError:
            return None

    def describe(self, progress: Progress) -> Iterator[str]:
        """Resolves the links, and yields the text about each subject."""
        notes: Counter[Note] = Counter()
        places: dict[Note, Place] = {}
        placeholders: dict[str, Node] = {}
        block = self._speller.block
        for number, waiting in enumerate(self._spool, 1):
            if number % 2000 == 0:
                progress("Linking", number, self._total)
            spelled, node = waiting.spelled, self._index.at.get(waiting.iri)
            said = self._settled_links(waiting.citations)
            if said is None:
                place, item = waiting.unpacked()
                if isinstance(item, Description):
                    node = node_of(item, number, BASE)
            if not node or node.id != number:
                continue
            self.counts[node.kind] += 1
            if said is None:
                linked = self._linker.resolve(item, node, self._options.namespace)
                for note in linked.notes:
                    notes[note] += 1
                    places.setdefault(note, place)
                said = [triples.subject_text(term) for term in linked.terms]
                for link, target in linked.targets:
                    said.append(f"{triples.LINK[link.relation]} <{target.iri}>")
                    if self._index.at.get(target.iri, target).kind == Kind.PLACEHOLDER:
                        placeholders[target.iri] = target
            yield block(f"<{waiting.iri}>", spelled.said + said, spelled.text)
            for subject, others in self._unsaid(spelled.others).items():
                yield block(subject, others)
        self.counts[Kind.PLACEHOLDER] = len(placeholders)
        for iri, node in placeholders.items():
            yield block(f"<{iri}>", triples.placeholder(node))
        for note, count in notes.items():
            self._findings.add_note(note, places[note], count)

    def _unsaid(self, others: list[tuple[str, str]]) -> dict[str, list[str]]:
        """Groups statements on schemes and agents by subject, less those already written."""
        unsaid: dict[str, list[str]] = {}
        for subject, rest in others:
            if subject[0] == "<":
                key = f"{subject} {rest}".encode()
                if len(key) > _LONGEST_KEY:
                    key = blake2b(key).digest()
                if key in self._mentioned:
                    continue
                self._mentioned.add(key)
            unsaid.setdefault(subject, []).append(rest)
        return unsaid
