"""The operations of cataloguing. Their form comes back whole when it is previewed or refused."""

from dataclasses import dataclass

import flask
from flask import request, url_for
from flask.typing import ResponseReturnValue

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.editing.cataloguing.completions import Completion
from archipel.editing.cataloguing.revision import FieldConflictError
from archipel.editing.cataloguing.rows import Given
from archipel.editing.cataloguing.service import RecordPreview, Sheet, new_id
from archipel.editing.cataloguing.tree import Leaf
from archipel.editing.corrections import Logged
from archipel.errors import ConflictError, NotFoundError, UsageError
from archipel.queries.browse.references import PAGE_SIZE, Page
from archipel.server import access, failures
from archipel.server import parameters as p
from archipel.server.cataloguing.form import Fields
from archipel.server.editing.corrections import LANGUAGE, REASON
from archipel.server.languages import _
from archipel.server.operations import Action, View

_ARCHIVE = p.Words("archive", "The archive that holds the record.")
_FIELDS = Fields("fields", "For each field a text, an object of text and details, or a list.")
_KIND = p.Text("kind", "Work, which is the default, Image or Collection.", 20)
_VERSION = p.Words("version", "The version of the record that the change is made to.")
_IF_STORED = p.Text("iri", "The record, if it is stored already.")
_IF_NEW = p.Text("archive", "The archive of a new record.")


@dataclass(frozen=True, slots=True)
class FieldTree:
    fields: list[Leaf]


@dataclass(frozen=True, slots=True)
class Completions:
    items: list[Completion]


@dataclass(frozen=True, slots=True)
class RecordHistory:
    sheet: Sheet
    changes: Page[Logged]


@dataclass(frozen=True, slots=True)
class _Sending(Action):
    """An action of the form (preview, create or edit) that shows it again if it is refused."""

    def submit(self, network: Network) -> ResponseReturnValue:
        cataloguing = network.cataloguing(access.required(self.role).name)
        iri = _IF_STORED.read()
        sheet = cataloguing.get(iri) if iri else cataloguing.new(_ARCHIVE.read())

        def page(**more: object) -> str:
            return flask.render_template("cataloguing.html", view=sheet, **more)

        if "more" in request.form:
            return page()
        try:
            answer = self.run(network)
        except FieldConflictError as error:
            flask.g.version = error.version
            return page(present=error.present), 409
        except (UsageError, NotFoundError) as error:
            if isinstance(error, ConflictError):
                flask.g.record_id = new_id()
            return page(refusal=str(error)), failures.status_of(error)
        return page(preview=answer) if isinstance(answer, RecordPreview) else self.lead_on(answer)


def _sheet(network: Network, account: Account, iri: str, archive: str, like: str) -> Sheet:
    cataloguing = network.cataloguing(account.name)
    if not (iri or archive or like):
        raise UsageError('Name a record as "iri", or the "archive" of a new one.')
    return cataloguing.get(iri) if iri else cataloguing.new(archive, like=like)


def _tree(network: Network, account: Account) -> FieldTree:
    return FieldTree(network.cataloguing(account.name).tree())


def _values(
    network: Network, account: Account, archive: str, field: str, q: str, language: str
) -> Completions:
    cataloguing = network.cataloguing(account.name)
    return Completions(cataloguing.complete(archive, field, q, language=language))


def _history(network: Network, account: Account, iri: str, offset: int) -> RecordHistory:
    cataloguing = network.cataloguing(account.name)
    found = cataloguing.history(iri, limit=PAGE_SIZE, offset=offset)
    return RecordHistory(cataloguing.get(iri), Page(found.total, offset, PAGE_SIZE, found.items))


def _preview(
    network: Network, account: Account, fields: Given, kind: str, **sent: str
) -> RecordPreview:
    return network.cataloguing(account.name).preview(fields, kind=kind or "Work", **sent)


def _create(network: Network, account: Account, fields: Given, kind: str, **sent: str) -> Sheet:
    return network.cataloguing(account.name).create(fields=fields, kind=kind or "Work", **sent)


def _edit(network: Network, account: Account, fields: Given, **sent: str) -> Sheet:
    return network.cataloguing(account.name).edit(fields=fields, **sent)


def _withdraw(network: Network, account: Account, **sent: str) -> Sheet:
    return network.cataloguing(account.name).withdraw(**sent)


def _restore(network: Network, account: Account, **sent: str) -> Sheet:
    return network.cataloguing(account.name).restore(**sent)


def _told(sheet: Sheet) -> str:
    if sheet.pending:
        return _("Saved. It takes effect when the running load ends.")
    return _("The record is withdrawn.") if sheet.withdrawn else _("The record is saved.")


def _page_of(sheet: Sheet) -> str:
    return url_for("pages.cataloguing/history" if sheet.pending else "pages.record", iri=sheet.iri)


OPERATIONS = (
    View(
        "cataloguing",
        "A record's fields and version for editing, or those that a new one starts with.",
        Role.EDITOR,
        _sheet,
        Sheet,
        (_IF_STORED, _IF_NEW, p.Text("like", "A record that the new one is made from.")),
    ),
    View("cataloguing/fields", "The tree of fields.", Role.EDITOR, _tree, FieldTree, page=False),
    View(
        "cataloguing/values",
        "The values in use, with counts, and the concepts or records that complete a text.",
        Role.EDITOR,
        _values,
        Completions,
        (
            _ARCHIVE,
            p.Words("field", "A field, or one of role, attribution and nationality."),
            p.Text("q", "What was typed so far."),
            LANGUAGE,
        ),
        page=False,
    ),
    View(
        "cataloguing/history",
        "Who changed what in a record, latest first.",
        Role.EDITOR,
        _history,
        RecordHistory,
        (p.IRI, p.OFFSET),
    ),
    _Sending(
        "cataloguing/preview",
        "The record as it would be saved, and what would change. Stores nothing.",
        Role.EDITOR,
        _preview,
        RecordPreview,
        (_FIELDS, _IF_STORED, p.Text("version", _VERSION.description, 10_000), _IF_NEW, _KIND),
    ),
    _Sending(
        "cataloguing/create",
        "Makes a record.",
        Role.EDITOR,
        _create,
        Sheet,
        (_ARCHIVE, _FIELDS, _KIND, p.Text("id", "The end of its IRI; else random.", 200), REASON),
        done=_told,
        leads_to=_page_of,
    ),
    _Sending(
        "cataloguing/edit",
        "Replaces the fields given. One that somebody else has changed meanwhile gets 409.",
        Role.EDITOR,
        _edit,
        Sheet,
        (p.IRI, _VERSION, _FIELDS, REASON),
        done=_told,
        leads_to=_page_of,
    ),
    Action(
        "cataloguing/withdraw",
        "Withdraws a record, also from later exports.",
        Role.EDITOR,
        _withdraw,
        Sheet,
        (p.IRI, _VERSION, REASON),
        done=_told,
    ),
    Action(
        "cataloguing/restore",
        "Brings back a record that was withdrawn here.",
        Role.EDITOR,
        _restore,
        Sheet,
        (p.IRI, REASON),
        done=_told,
    ),
)
