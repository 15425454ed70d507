"""Makes and revokes API tokens. A token acts as its account, in the account's present role."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

from archipel.accounts import credentials, rows
from archipel.accounts.roles import OPERATOR, Account
from archipel.errors import NotFoundError, UsageError
from archipel.ontology.terms import clean
from archipel.store.activity import Area, note
from archipel.store.directory import Directory
from archipel.store.user_data import transaction

LONGEST_LABEL = 100


@dataclass(frozen=True, slots=True)
class Token:
    account: str
    label: str
    created: datetime


class Tokens:
    def __init__(
        self, directory: Directory, clock: Callable[[], float], actor: str = OPERATOR.name
    ) -> None:
        self._actor = actor
        self._directory = directory
        self._clock = clock

    def add(self, name: str, label: str) -> str:
        """Makes a token and returns its secret, which cannot be shown again."""
        # The prefix lets a person or a scanner tell what a leaked string is.
        label, secret = _label(label), f"archipel_{credentials.new_secret()}"
        with self._directory.people() as people, transaction(people):
            name = rows.active(people, name).name
            added = people.execute(
                "INSERT OR IGNORE INTO token VALUES (?, ?, ?, ?)",
                (credentials.digest(secret), name, label, self._clock()),
            )
            if not added.rowcount:
                raise UsageError(f'{name} has a token "{label}" already. Choose another label.')
            note(people, self._actor, Area.ACCOUNT, "add-token", name)
        return secret

    def listed(self, name: str | None = None) -> list[Token]:
        """Returns one account's tokens, or everyone's."""
        with self._directory.people() as people:
            found = people.execute(
                "SELECT account, label, created FROM token"
                " WHERE account = coalesce(?, account) ORDER BY account, created",
                (None if name is None else rows.active(people, name).name,),
            )
            return [
                Token(account, label, datetime.fromtimestamp(int(created), UTC))
                for account, label, created in found
            ]

    def revoke(self, name: str, label: str) -> None:
        label = _label(label)
        with self._directory.people() as people, transaction(people):
            name = rows.active(people, name).name
            gone = people.execute(
                "DELETE FROM token WHERE account = ? AND label = ?", (name, label)
            )
            if not gone.rowcount:
                raise NotFoundError(f'{name} has no token "{label}".')
            note(people, self._actor, Area.ACCOUNT, "revoke-token", name)

    def holder(self, secret: str) -> Account | None:
        condition = "name = (SELECT account FROM token WHERE digest = ?)"
        with self._directory.people() as people:
            found = rows.select(people, condition, credentials.digest(secret))
        return found[0] if found else None


def _label(text: str) -> str:
    label = clean(text)
    if not 0 < len(label) <= LONGEST_LABEL or not label.isprintable():
        raise UsageError(f"A token's label needs 1 to {LONGEST_LABEL} printable characters.")
    return label
