"""The operations by which editors correct an archive's items, and edit its details."""

from flask import url_for

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.editing import archives
from archipel.editing.archives import ArchiveRecord
from archipel.editing.corrections import MOST_REASON, History, Logged
from archipel.editing.typed import detail_pairs
from archipel.ontology.corrections import Operation, Standing
from archipel.server import parameters as p
from archipel.server.languages import N_, _
from archipel.server.operations import Action, View

_ITEM = p.Words("item", "A record by its IRI, or a local concept by IRI, label or id.")
_FIELD = p.Words("field", "The name of a field, such as title, creator, label or broader.")
_VALUES = p.Repeated("value", "A value. A concept is named by IRI, label or id.", 200, False)
_DETAILS = p.Repeated("detail", "NAME=TEXT, such as role=painter.", 20, False)
LANGUAGE = p.Text("language", "The language tag of the text.", 50)
REASON = p.Text("reason", "Why; shown with the correction.", MOST_REASON)
STANDINGS = (
    N_("in force"),
    N_("source changed"),
    N_("adopted"),
    N_("superseded"),
    N_("dormant"),
    N_("pending"),
    N_("held"),
    N_("withdrawn"),
    N_("done"),
)
"""Marks the values of `Standing` for translation."""


def _change(operation: Operation, summary: str) -> Action:
    def run(
        network: Network,
        account: Account,
        item: str,
        field: str,
        value: list[str],
        detail: list[str],
        **options: str,
    ) -> Logged:
        corrections = network.corrections(account.name)
        details = detail_pairs(detail)
        return corrections.change(operation, item, field, value, details=details, **options)

    parameters = (_ITEM, _FIELD, _VALUES, LANGUAGE, _DETAILS, REASON)
    return Action(
        f"corrections/{operation}", summary, Role.EDITOR, run, Logged, parameters, done=told
    )


def _create(
    network: Network, account: Account, archive: str, label: str, broader: list[str], **options: str
) -> Logged:
    return network.corrections(account.name).create(archive, label, broader, **options)


def _retire(network: Network, account: Account, concept: str, **options: str) -> Logged:
    return network.corrections(account.name).retire(concept, **options)


def _withdraw(network: Network, account: Account, number: int, reason: str) -> Logged:
    return network.corrections(account.name).withdraw(number, reason=reason)


def _history(
    network: Network, account: Account, item: str, archive: str, limit: int, offset: int
) -> History:
    corrections = network.corrections(account.name)
    return corrections.history(item, archive=archive, limit=limit, offset=offset)


def _describe(
    network: Network, account: Account, name: str, **changes: str | None
) -> ArchiveRecord:
    return network.archives(account.name).set(name, **changes)


def told(logged: Logged) -> str:
    return _(
        "Correction %(number)s is %(standing)s: %(words)s.",
        number=logged.correction.number,
        standing=_(logged.standing),
        words=logged.words,
    )


def _page_of_new(logged: Logged) -> str:
    if logged.standing in (Standing.PENDING, Standing.HELD):
        return url_for("pages.archive", name=logged.correction.archive)
    return url_for("pages.concept", iri=logged.correction.iri)


OPERATIONS = (
    View(
        "corrections",
        "The corrections in the account's archives, latest first.",
        Role.EDITOR,
        _history,
        History,
        (
            p.Text("item", "Only those of this record or concept."),
            p.Text("archive", "Only those in this archive."),
            p.Count("limit", "The most to return.", default=100, most=1000),
            p.OFFSET,
        ),
        page=False,
    ),
    _change(Operation.SET, "Replaces a field's values. Setting broader moves a concept."),
    _change(Operation.ADD, "Adds values to a field."),
    _change(Operation.REMOVE, "Takes values out of a field."),
    Action(
        "corrections/create",
        "Makes a local concept.",
        Role.EDITOR,
        _create,
        Logged,
        (
            p.Words("archive", "The archive that will own it."),
            p.Words("label", "Its preferred label."),
            p.Repeated("broader", "A broader concept, by IRI, label or id.", 20),
            LANGUAGE,
            p.Text("id", "The end of its IRI; else made from the label.", 200),
            REASON,
        ),
        done=told,
        leads_to=_page_of_new,
    ),
    Action(
        "corrections/retire",
        "Withdraws a local concept.",
        Role.EDITOR,
        _retire,
        Logged,
        (p.CONCEPT, p.Text("successor", "The concept that takes its place."), REASON),
        done=told,
    ),
    Action(
        "corrections/withdraw",
        "Takes a correction back.",
        Role.EDITOR,
        _withdraw,
        Logged,
        (p.Number("number", "The correction's number.", 1, 10**9), REASON),
        done=told,
    ),
    Action(
        "archive/set",
        "Changes an archive's own record. A member left out stays, and an empty one is cleared.",
        Role.EDITOR,
        _describe,
        ArchiveRecord,
        (p.NAME, *(p.Clearable(name, what) for name, what in archives.FIELDS.items())),
        done=lambda record: _("The archive's record is saved."),
    ),
)
