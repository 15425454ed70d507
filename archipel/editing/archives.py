"""Reads and sets each archive's institutional record: contact details and terms of use."""

import re
from dataclasses import dataclass

from msgspec.structs import replace

from archipel.accounts.roles import Account
from archipel.editing.permission import require_archive, require_editor
from archipel.editing.typed import typed_text
from archipel.errors import UsageError
from archipel.loading.pending import apply_pending
from archipel.ontology.corrections import Institution
from archipel.ontology.terms import clean, is_iri
from archipel.store.corrections import CorrectionLog
from archipel.store.directory import Directory
from archipel.store.user_data import transaction

FIELDS = {
    "full_name": "The institution's full name.",
    "contact": "The person or office to ask.",
    "email": "The contact's e-mail address.",
    "telephone": "The contact's telephone number.",
    "address": "The postal address.",
    "homepage": "The address of the home page.",
    "terms": "The terms of use, which are shown with each record.",
    "licence": "The address of the records' licence.",
}
MOST_CHARACTERS = 2000

_WEB = (r"(?i)https?://[^\s/]\S*", "an address that begins with https:// or http://")
_FORMS = {
    "email": (r"[^\s@<>]+@[^\s@<>]+\.[^\s@<>]+", "an address such as desk@example.org"),
    "telephone": (r"\+?[0-9 ()./-]*[0-9]", "a number such as +44 20 7946 0000"),
    "homepage": _WEB,
    "licence": _WEB,
}


@dataclass(frozen=True, slots=True)
class ArchiveRecord:
    name: str
    institution: Institution
    peer: str | None
    """The peer that it belongs to, and that keeps its record."""


class Archives:
    def __init__(self, directory: Directory, account: Account) -> None:
        self._directory = directory
        self._account = account

    def listed(self) -> list[ArchiveRecord]:
        with self._directory.snapshot() as snapshot, self._directory.people() as people:
            known = CorrectionLog(people).institutions()
            return [
                ArchiveRecord(name, known.get(name, Institution()), peer or None)
                for name, peer in snapshot.catalogue.sql(
                    "SELECT name, peer FROM archive ORDER BY 1"
                )
            ]

    def get(self, name: str) -> ArchiveRecord:
        with self._directory.snapshot() as snapshot:
            require_archive(snapshot.catalogue, name := clean(name))
        return next(each for each in self.listed() if each.name == name)

    def set(self, name: str, **changes: str | None) -> ArchiveRecord:
        """Changes the `FIELDS` given. An empty text clears one, and None leaves it."""
        with self._directory.snapshot() as snapshot:
            require_editor(snapshot.catalogue, self._account, name := clean(name))
        given = {key: _checked(key, text) for key, text in changes.items() if text is not None}
        if not given:
            raise UsageError(f"Nothing to set. Give any of: {', '.join(FIELDS)}.")
        with self._directory.people() as people, transaction(people):
            log = CorrectionLog(people)
            institution = replace(log.institutions().get(name, Institution()), **given)
            log.put_institution(name, institution, self._account.name)
        apply_pending(self._directory)
        return ArchiveRecord(name, institution, None)


def _checked(field: str, text: str) -> str:
    if field not in FIELDS:
        raise UsageError(f'An archive has no "{field}". It has: {", ".join(FIELDS)}.')
    text = typed_text(text, field, MOST_CHARACTERS)
    if text and field in _FORMS:
        pattern, example = _FORMS[field]
        if not re.fullmatch(pattern, text) or (_FORMS[field] is _WEB and not is_iri(text)):
            raise UsageError(f'"{text}" will not do as {field}. Give {example}.')
    return text
