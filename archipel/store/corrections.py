"""Stores corrections and institutional records, both as entered and as applied to the catalogue."""

import sqlite3
from collections.abc import Collection

import msgspec
from msgspec.structs import replace

from archipel.ontology.corrections import Correction, Institution, Laid, Operation
from archipel.ontology.model import Item
from archipel.store import log
from archipel.store.catalogue import EACH, Catalogue, many

_encode = msgspec.json.encode
_correction = msgspec.json.Decoder(Correction).decode
_institution = msgspec.json.Decoder(Institution).decode


def _logged(
    number: int, time: str, _actor: str, _archive: str, _iri: str, body: bytes
) -> Correction:
    return replace(_correction(body), number=number, time=time)


class CorrectionLog(log.Log[Correction]):
    """The corrections as entered, with their accounts. It stays writable during a load."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        super().__init__(connection, "correction", _logged)
        self._sql = connection.execute

    def add(self, correction: Correction, actor: str) -> Correction:
        """Stores the correction with the next number and the present time."""
        row = {"archive": correction.archive, "iri": correction.iri, "body": _encode(correction)}
        number, time = log.append(self.connection, "correction", actor=actor, **row)
        return replace(correction, number=number, time=time)

    def numbered(self, number: int) -> tuple[Correction, str] | None:
        """Returns the correction of this number, and who made it."""
        found = self._with_actors("number = ?", number) if abs(number) < 2**63 else []
        return found[0] if found else None

    def latest(
        self, archives: Collection[str], iri: str, limit: int, offset: int
    ) -> tuple[int, list[tuple[Correction, str]]]:
        """Returns how many corrections there are, and a page of them, each with who made it."""
        condition = f"archive IN {EACH}" + (" AND iri = ?" if iri else "")
        values = (many(archives), iri) if iri else (many(archives),)
        total = self._count(condition, *values)
        page = f"{condition} ORDER BY number DESC LIMIT ? OFFSET ?"
        return total, self._with_actors(page, *values, min(limit, total), min(offset, total))

    def _with_actors(self, condition: str, *values: object) -> list[tuple[Correction, str]]:
        rows = self._sql(f"SELECT * FROM correction WHERE {condition}", values)
        return [(_logged(*row), row[2]) for row in rows]

    def institutions(self) -> dict[str, Institution]:
        rows = self._sql("SELECT archive, body FROM institution")
        return {archive: _institution(body) for archive, body in rows}

    def put_institution(self, archive: str, institution: Institution, actor: str) -> None:
        row = (archive, log.now(), actor, _encode(institution))
        self._sql("REPLACE INTO institution VALUES (?, ?, ?, ?)", row)


class Overlay(msgspec.Struct, frozen=True):
    """An item as contributed (None if it was catalogued here), and its corrections."""

    contributed: Item | None
    laid: tuple[Laid, ...] = ()

    @property
    def corrections(self) -> list[Correction]:
        return [each.correction for each in self.laid]

    @property
    def is_catalogued(self) -> bool:
        """Whether it is a record that was catalogued here."""
        return any(each.operation == Operation.CATALOGUE for each in self.corrections)

    @property
    def is_unlisted(self) -> bool:
        """Whether it is a record that an editor withdrew."""
        return any(each.operation == Operation.UNLIST for each in self.corrections)


_overlay = msgspec.json.Decoder(Overlay).decode


class Overlays:
    """The corrections as applied to the catalogue, whose `item` table holds the corrected state."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue

    def applied(self) -> int:
        """Returns the number of the last correction that the catalogue reflects."""
        return int(self._catalogue.column("SELECT corrected FROM state")[0])

    def set_applied(self, number: int) -> None:
        self._catalogue.sql("UPDATE state SET corrected = ?", (number,))

    def iris(self, archive: str) -> set[str]:
        return set(self._catalogue.column("SELECT iri FROM overlay WHERE archive = ?", archive))

    def placed(self) -> set[str]:
        """Returns the concepts whose place in the hierarchy an editor has decided."""
        return set(self._catalogue.column("SELECT iri FROM overlay WHERE placed"))

    def get(self, iri: str) -> Overlay | None:
        found = self._catalogue.column("SELECT body FROM overlay WHERE iri = ?", iri)
        return _overlay(found[0]) if found else None

    def of(self, iri: str) -> Overlay:
        """Returns the item's overlay, which is empty for an item that nobody has corrected."""
        if overlay := self.get(iri):
            return overlay
        node = self._catalogue.nodes_at([iri]).get(iri)
        return Overlay(self._catalogue.items([node.id]).get(node.id) if node else None)

    def put(self, iri: str, archive: str, overlay: Overlay) -> None:
        if overlay.laid:
            placed = any(correction.displaces for correction in overlay.corrections)
            row = (iri, archive, placed, _encode(overlay))
            self._catalogue.sql("REPLACE INTO overlay VALUES (?, ?, ?, ?)", row)
        else:
            self._catalogue.sql("DELETE FROM overlay WHERE iri = ?", (iri,))

    def hold(self, number: int, reason: str) -> None:
        self._catalogue.sql("INSERT INTO held_correction VALUES (?, ?)", (number, reason))

    def held_because(self, number: int) -> str:
        query = "SELECT reason FROM held_correction WHERE number = ?"
        return "".join(self._catalogue.column(query, number))

    def institutions(self) -> dict[str, Institution]:
        rows = self._catalogue.sql("SELECT archive, body FROM institution")
        return {archive: _institution(body) for archive, body in rows}

    def institution(self, archive: str) -> Institution:
        found = self._catalogue.column("SELECT body FROM institution WHERE archive = ?", archive)
        return _institution(found[0]) if found else Institution()

    def put_institution(self, archive: str, institution: Institution) -> None:
        row = (archive, _encode(institution))
        self._catalogue.sql("REPLACE INTO institution VALUES (?, ?)", row)
