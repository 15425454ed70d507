"""Checks who may take or undo an action on composite records, and describes each in words."""

from collections.abc import Sequence

from archipel.accounts.roles import Account, Role
from archipel.errors import NotFoundError, UsageError
from archipel.union_catalogue.composites.policy import undone
from archipel.union_catalogue.composites.rule_log import (
    Act,
    AdoptTree,
    Answer,
    Logged,
    SetRule,
    Tag,
    Undo,
)
from archipel.union_catalogue.editing.views import CompositeAct


class ActLog:
    def __init__(self, entries: Sequence[Logged], account: Account) -> None:
        self._entries = {entry.number: entry for entry in entries}
        self._undone = undone(entries)
        self._account = account

    def check(self, act: Act) -> None:
        if isinstance(act, Undo):
            if act.number not in self._entries:
                raise NotFoundError(f"There is no act {act.number}. The history lists them.")
            if later := self._undone.get(act.number):
                raise UsageError(
                    f"Act {act.number} is already undone. To bring it back, undo act {later}."
                )
        self._account.require(self._role(act))

    def shown(self, entry: Logged) -> CompositeAct:
        later = self._undone.get(entry.number)
        allowed = later is None and self._account.has(self._role(entry.act))
        words = _words(entry.act)
        return CompositeAct(entry.number, entry.time, entry.actor, entry.act, words, later, allowed)

    def _role(self, act: Act) -> Role:
        """Returns the role needed. Field rules can favour an archive, so need an administrator."""
        while isinstance(act, Undo):
            act = self._entries[act.number].act
        return Role.ADMINISTRATOR if isinstance(act, SetRule) else Role.EDITOR


def _words(act: Act) -> str:
    if isinstance(act, Undo):
        return f"undid act {act.number}"
    if isinstance(act, SetRule):
        trusted = f" ({', '.join(act.archives)})" if act.archives else ""
        return f"{act.scope} {act.field}: {act.rule or 'the default rule'}{trusted}"
    about = act.substitution
    lead = f'{about.scope} {about.field}, "{about.shorter}" → "{about.longer}"'
    match act:
        case Answer():
            return f"{lead}: {act.reply}"
        case Tag():
            return f'{lead}: {"correct" if act.correct else "not correct"} for "{act.value}"'
        case AdoptTree():
            return f"{lead}: adopted a tree"
