"""Exports a profile's objects, or a sample of them, as CSV, JSON or RDF."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from io import StringIO
from itertools import chain, islice

from msgspec import json

from archipel.ontology.observations import IDENTIFYING
from archipel.profiles.analysis.model import Sample
from archipel.profiles.analysis.selection import Selection
from archipel.profiles.analysis.statements import described, triples
from archipel.profiles.database import connection
from archipel.profiles.rdf.image_links import Published
from archipel.queries.tables import inert

_AT_ONCE = 500


class Export:
    def __init__(self, selection: Selection, collection: str, sample: Sample | None) -> None:
        self._selection, self._collection, self._sample = selection, collection, sample
        self._objects = selection.objects
        strata = enumerate(sample.strata if sample else (), 1)
        self._strata = {name: number for number, stratum in strata for name in stratum.chosen}
        if sample:
            names = ((name,) for name in self._strata)
            connection.fill(selection.connection, "sampled", names, object="VARCHAR")
            self._objects = "sampled"

    def csv(self) -> Iterator[bytes]:
        """Writes a row for each object and a column for each property."""
        query = f"SELECT DISTINCT property FROM resolved SEMI JOIN {self._objects} USING (object)"
        present = {name for (name,) in self._selection.rows(query)}
        columns = [*IDENTIFYING, *sorted(present.difference(IDENTIFYING))]
        header = ["object", *(["stratum"] if self._sample else []), "conflicted", *columns]
        return _chunks(chain(["\ufeff", _line(header)], map(_line, self._rows(columns))))

    def _rows(self, columns: Sequence[str]) -> Iterator[list[str]]:
        for name, claims in described(self._selection.connection, self._objects):
            values: dict[str, dict[str, None]] = {}
            for claim in claims:
                values.setdefault(claim.property, {})[claim.value] = None
            yield [
                name,
                *([str(self._strata[name])] if self._sample else []),
                " | ".join(property for property, own in values.items() if len(own) > 1),
                *(" | ".join(values.get(property, ())) for property in columns),
            ]

    def json(self) -> Iterator[bytes]:
        head = {
            "collection": self._collection,
            "filter": self._sample.filter if self._sample else self._selection.filter,
            "sample": self._sample,
        }
        objects = described(self._selection.connection, self._objects)
        lines = (
            (",\n" if number else "\n") + json.encode({"object": name, "claims": claims}).decode()
            for number, (name, claims) in enumerate(objects)
        )
        return _chunks(chain([json.encode(head).decode()[:-1], ',"objects":['], lines, ["\n]}\n"]))

    def ntriples(self, files: Mapping[str, Published]) -> Iterator[bytes]:
        records = {name: record for name, (record, _) in files.items()}
        return _chunks(
            f"{triple} .\n"
            for name, claims in described(self._selection.connection, self._objects)
            for triple in triples(
                self._collection, name, claims, records.get(name, ""), folders=True
            )
        )


def _line(cells: Iterable[str]) -> str:
    csv.writer(output := StringIO()).writerow(map(inert, cells))
    return output.getvalue()


def _chunks(texts: Iterator[str]) -> Iterator[bytes]:
    while some := list(islice(texts, _AT_ONCE)):
        yield "".join(some).encode()
