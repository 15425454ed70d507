"""Content profiles: loading what tools report, seeing the conflicts, and settling them by rule."""

from collections.abc import Sequence

from archipel.accounts.roles import Account
from archipel.converters.arguments import Files
from archipel.curation.profiles.reading import DEFAULT
from archipel.curation.profiles.results import ConflictTable, ProfileLoad, RateStep, RuleEffect
from archipel.ontology.observations import Claim, ConflictRule
from archipel.progress import Progress, quiet
from archipel.store.directory import Directory
from archipel.store.profile_files import Collection

Rules = str | ConflictRule | Sequence[ConflictRule]
"""Rules, or their text form."""


class Profiles:
    """One collection's profile. Anyone may read it; editors load and rule."""

    def __init__(self, directory: Directory, account: Account, collection: str = DEFAULT) -> None:
        self._directory, self._account, self.collection = directory, account, collection

    def collections(self) -> list[Collection]:
        raise NotImplementedError

    def load(
        self, files: Files, *, encoding: str | None = None, strict: bool = False, progress: Progress = quiet
    ) -> ProfileLoad:
        raise NotImplementedError

    def remove(self) -> Collection:
        raise NotImplementedError

    def conflicts(self, *, target: float = 0.03, limit: int | None = None, offset: int = 0) -> ConflictTable:
        raise NotImplementedError

    def rules(self) -> list[ConflictRule]:
        raise NotImplementedError

    def rule_from(
        self, object: str, keep: Claim, *, also: Sequence[str] = (), name: str | None = None, merge: bool = False
    ) -> ConflictRule:
        """Drafts the rule that keeps `keep.value` of `keep.property`; `also` names more trigger properties; `merge` maps."""
        raise NotImplementedError

    def preview(self, rules: Rules) -> RuleEffect:
        raise NotImplementedError

    def apply(self, rules: Rules) -> RuleEffect:
        """Raises InputError if refused."""
        raise NotImplementedError

    def withdraw(self, name: str) -> ConflictRule:
        raise NotImplementedError

    def export_rules(self) -> str:
        raise NotImplementedError

    def rates(self) -> list[RateStep]:
        raise NotImplementedError
