"""Defines the roles, and what an account may do."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from archipel.errors import DeniedError


class Role(StrEnum):
    """Each role may do all that the ones before it may."""

    READER = "reader"
    REVIEWER = "reviewer"
    EDITOR = "editor"
    ADMINISTRATOR = "administrator"


@dataclass(frozen=True, slots=True)
class Account:
    name: str
    role: Role
    archives: tuple[str, ...] = ()
    """Those that an editor edits."""

    def has(self, role: Role) -> bool:
        ranks = list(Role)
        return ranks.index(self.role) >= ranks.index(role)

    def edits_any(self, archives: Iterable[str | None]) -> bool:
        if self.role == Role.EDITOR:
            return any(archive in self.archives for archive in archives)
        return self.role == Role.ADMINISTRATOR

    def require(self, role: Role) -> None:
        if not self.has(role):
            raise DeniedError(
                f"This needs the role {role}, and {self.name} has the role {self.role}."
            )


OPERATOR = Account("operator", Role.ADMINISTRATOR)
"""Whoever can write to the data directory. No stored account may have this name."""
