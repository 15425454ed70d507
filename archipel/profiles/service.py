"""Loads tools' reports into a content profile, lists their conflicts, and resolves them by rule."""

from collections.abc import Sequence

from msgspec.structs import replace

from archipel.accounts.roles import Account, Role
from archipel.converters.arguments import Files, as_options, as_paths
from archipel.errors import InputError, UsageError
from archipel.loading.pending import apply_pending
from archipel.ontology.observations import ANY, Claim, ConflictRule
from archipel.profiles.database import effects, open_profile, table
from archipel.profiles.database.load import load_reports, remove_collection
from archipel.profiles.database.open_profile import DEFAULT
from archipel.profiles.database.results import ConflictTable, ProfileLoad, RateStep, RuleEffect
from archipel.profiles.database.rules import apply, classes, preview, withdraw
from archipel.progress import Progress, quiet
from archipel.reasoning.conflicts import rule_from_claims
from archipel.reasoning.conflicts.syntax import parse_rules, write_rules
from archipel.store import profile_files
from archipel.store.directory import Directory
from archipel.store.profile_files import Collection

Rules = str | ConflictRule | Sequence[ConflictRule]
"""Rules, or their text form."""


class Profiles:
    """One collection's profile. Any account may read it; editors load reports and apply rules.

    Rules belong to the data directory, and hold for all its collections.
    """

    def __init__(self, directory: Directory, account: Account, collection: str = DEFAULT) -> None:
        self._directory, self._account, self.collection = directory, account, collection

    def collections(self) -> list[Collection]:
        with self._directory.snapshot() as snapshot:
            return list(profile_files.collections(snapshot.catalogue).values())

    def load(
        self,
        files: Files,
        *,
        kind: str = "auto",
        under: str = "",
        encoding: str | None = None,
        strict: bool = False,
        progress: Progress = quiet,
    ) -> ProfileLoad:
        """Adds reports and plain files. A tool's new report on an object replaces its old one.

        `kind` is auto, reports or files. Relative paths in reports lie `under` that folder.
        """
        from archipel.profiles.readers import read

        self._account.require(Role.EDITOR)
        encoding = as_options(None, None, encoding).encoding
        reports = read(
            as_paths(files), kind=kind, under=under, encoding=encoding, progress=progress
        )
        tally, problems = load_reports(
            self._directory, self.collection, reports, strict=strict, progress=progress
        )
        apply_pending(self._directory)
        now = self.conflicts(limit=0)
        return ProfileLoad(
            self.collection,
            tally.added,
            tally.replaced,
            tally.unchanged,
            now.objects,
            sum(each.observations for each in self.collections() if each.name == self.collection),
            now.conflicted,
            now.held_back,
            tuple(problems),
        )

    def remove(self) -> Collection:
        """Deletes the collection's observations. The rules stay."""
        self._account.require(Role.EDITOR)
        removed = remove_collection(self._directory, self.collection)
        apply_pending(self._directory)
        return removed

    def conflicts(
        self, *, target: float = 0.03, limit: int | None = None, offset: int = 0
    ) -> ConflictTable:
        """Returns the conflict rate, and the groups of conflicts, the most frequent first."""
        if not 0 <= target <= 1:
            raise UsageError(f"The target rate is {target:.0%}. Give one from 0% to 100%.")
        if offset < 0 or (limit or 0) < 0:
            raise UsageError("The limit and the offset cannot be negative.")
        rules = self.rules()
        shown = slice(offset, None if limit is None else offset + limit)
        alike = classes(self._directory, self.collection, rules)
        return table.overview(self.collection, alike, rules, target, shown)

    def rules(self) -> list[ConflictRule]:
        """Returns the rules in force, the oldest first."""
        return open_profile.rules(self._directory)

    def rule_from(
        self,
        object: str,
        keep: Claim,
        *,
        also: Sequence[str] = (),
        name: str | None = None,
        merge: bool = False,
        versions: bool = True,
    ) -> ConflictRule:
        """Drafts the rule that leaves `keep.value` on every object like this one.

        Other values are removed, or with `merge` mapped to it. With no value, the rule prefers
        `keep.source` whatever it says. The properties in `also` narrow the trigger.
        Without `versions`, the rule holds for any version of the tools.
        """
        claims = open_profile.claims_of(self._directory, self.collection, object)
        if keep.value != ANY:
            rule = rule_from_claims.rule_from(
                claims, keep.property, keep.value, mapping=merge, also=also, versions=versions
            )
        elif keep.source and not (also or merge):
            rule = rule_from_claims.rule_preferring(
                claims, keep.property, keep.source, versions=versions
            )
        else:
            raise UsageError(
                "Name the value to keep, or else a tool to prefer, with no mapping or narrowing."
            )
        if name and name.strip():
            return replace(rule, name=name.strip())
        taken = [each.name for each in self.rules() if each != rule]
        return replace(rule, name=rule_from_claims.free_name(rule.name, taken))

    def preview(self, rules: Rules) -> RuleEffect:
        """Returns what `apply` would do, or why it would refuse."""
        return preview(self._directory, self.collection, _parsed(rules), self.rules())

    def apply(self, rules: Rules) -> RuleEffect:
        """Applies all the rules or none. If refused, raises InputError with every reason."""
        self._account.require(Role.EDITOR)
        effect = apply(self._directory, self.collection, _parsed(rules), self._account.name)
        apply_pending(self._directory)
        return effect

    def withdraw(self, name: str) -> ConflictRule:
        """Withdraws a rule. The profile is then as if it had never been applied."""
        self._account.require(Role.EDITOR)
        rule = withdraw(self._directory, name, self._account.name)
        apply_pending(self._directory)
        return rule

    def export_rules(self) -> str:
        """Returns the rules in force, as the text that `apply` reads."""
        return write_rules(self.rules())

    def rates(self) -> list[RateStep]:
        """Returns the conflict rate with no rule, and then after each rule in force."""
        rules = self.rules()
        return effects.series(classes(self._directory, self.collection, rules), rules)


def _parsed(rules: Rules) -> Sequence[ConflictRule]:
    if isinstance(rules, ConflictRule):
        return [rules]
    if not (parsed := parse_rules(rules) if isinstance(rules, str) else rules):
        raise InputError('No rule was found. A rule begins with Rule "its name" {.')
    return parsed
