"""Sets field rules, decides on mined substitutions, and undoes either, for one account."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from archipel.accounts.roles import Account, Role
from archipel.errors import NotFoundError, UsageError
from archipel.loading.pending import apply_pending
from archipel.queries.browse.references import Page
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory
from archipel.store.user_data import transaction
from archipel.union_catalogue.composites import rule_log as log
from archipel.union_catalogue.composites import trees
from archipel.union_catalogue.composites.model import Composite
from archipel.union_catalogue.composites.pipeline import field_order
from archipel.union_catalogue.composites.policy import Policy, default_rule, policy_in_force
from archipel.union_catalogue.composites.rule_log import (
    CompositeLog,
    Reply,
    Rule,
    Scope,
    Substitution,
)
from archipel.union_catalogue.composites.substitution_miner import Mined, Miner
from archipel.union_catalogue.composites.substitutions import Case, applies, predicts
from archipel.union_catalogue.editing import views as v
from archipel.union_catalogue.editing.actions import ActLog
from archipel.union_catalogue.editing.composite_record import composite_of
from archipel.union_catalogue.editing.conflicts import UnitConflicts
from archipel.union_catalogue.editing.fields import chosen, fields_in_use, rule_act

STATUSES = ("open", *Reply)
SAMPLES = 3


class Composites:
    """Reviewers look, editors decide on substitutions, and administrators set field rules.

    In a large network mining reads a sample of the units, unless it is asked for `everything`.
    """

    def __init__(
        self, directory: Directory, account: Account, miner: Miner, everything: bool = False
    ) -> None:
        self._directory = directory
        self._account = account
        self._miner = miner
        self._everything = everything

    def of(self, iri: str) -> Composite:
        """Returns the composite record of a unit, named by its IRI, a former one or a member's."""
        return composite_of(self._directory, iri)

    def conflicts(self) -> UnitConflicts:
        """Returns the service for conflict rules, which apply before any field rule."""
        return UnitConflicts(self._directory, self._account)

    def rules(self, scope: str = Scope.WORK, *, unit: str = "") -> v.FieldRules:
        """Lists the field rules and, given a `unit`, its composite record under them."""
        with self._reading() as (catalogue, policy):
            composite = self.of(unit) if unit else None
            kind = chosen(Scope, scope)
            names = {*fields_in_use(catalogue, kind), *(n for s, n in policy.rules if s is kind)}
            rules = [
                v.FieldRule(kind, name, *policy.rule(kind, name), default_rule(name))
                for name in sorted(names, key=field_order)
            ]
            return v.FieldRules(kind, rules, catalogue.archives(), composite)

    def set_rule(
        self, field: str, rule: str, *, scope: str = Scope.WORK, archives: Sequence[str] = ()
    ) -> v.CompositeAct:
        """Sets a field's rule, or "default". `archives` are the trusted ones, best first."""
        self._account.require(Role.ADMINISTRATOR)
        with self._directory.snapshot() as snapshot:
            act = rule_act(snapshot.catalogue, chosen(Scope, scope), field, rule, archives)
        return self._add(act)

    def substitutions(self, status: str = "open", *, limit: int = 20, offset: int = 0) -> v.Offers:
        """Lists the open substitutions, or those with one answer, the most frequent first."""
        if status not in STATUSES:
            raise UsageError(f'"{status}" is no status. Choose from: {", ".join(STATUSES)}.')
        with self._reading() as (catalogue, policy):
            mined = self._mined(catalogue, policy)
            known = dict.fromkeys((*mined.cases, *policy.replies))
            listed = [each for each in known if policy.replies.get(each, "open") == status]
            offers = [_offer(catalogue, policy, mined, each) for each in listed[offset:][:limit]]
        page = Page(len(listed), offset, limit, offers)
        return v.Offers(status, page, mined.units_read, mined.units)

    def substitution(self, id: str = "", *, limit: int = 20, offset: int = 0) -> v.Tagging:
        """Shows a substitution's cases, untagged first. The default is the commonest open one."""
        with self._reading() as (catalogue, policy):
            mined = self._mined(catalogue, policy)
            waiting = (each for each in mined.cases if each not in policy.replies)
            if not (about := _named(id, mined, policy) if id else next(waiting, None)):
                return v.Tagging(None, Page(0, offset, limit, []))
            tags = policy.tags.get(about, {})
            # Ids are hashes, so the first cases are spread over the archives.
            cases = sorted(mined.cases.get(about, ()), key=lambda case: (case.id in tags, case.id))
            shown = [_occurrence(catalogue, policy, case) for case in cases[offset:][:limit]]
            fitted = trees.fit(tags.values())
            return v.Tagging(
                _offer(catalogue, policy, mined, about),
                Page(len(cases), offset, limit, shown),
                len(tags),
                fitted,
                sum(predicts(fitted, case.features()) for case in cases) if fitted else 0,
                policy.trees.get(about, ()),
            )

    def answer(self, id: str, reply: str) -> v.CompositeAct:
        """Yes applies the substitution, no discards it, and maybe opens it to tagging."""
        given = chosen(Reply, reply)
        with self._reading(Role.EDITOR) as (catalogue, policy):
            about = _named(id, self._mined(catalogue, policy), policy)
        return self._add(log.Answer(about, given))

    def tag(self, id: str, case: str, *, correct: bool) -> v.CompositeAct:
        with self._reading(Role.EDITOR) as (catalogue, policy):
            mined = self._mined(catalogue, policy)
        about = _in_doubt(id, mined, policy)
        for each in mined.cases.get(about, ()):
            if each.id == case:
                value = each.shorter[0].text
                return self._add(log.Tag(about, case, each.unit, value, correct, each.features()))
        raise NotFoundError(f'The substitution has no case "{case}". List its cases again.')

    def adopt(self, id: str) -> v.CompositeAct:
        """Adopts the tree fitted to the tags. It then decides untagged cases, also future ones."""
        with self._reading(Role.EDITOR) as (catalogue, policy):
            about = _in_doubt(id, self._mined(catalogue, policy), policy)
        if not (tree := trees.fit(policy.tags.get(about, {}).values())):
            raise UsageError(f"A tree needs at least {trees.FEWEST_TAGS} tagged cases. Tag more.")
        return self._add(log.AdoptTree(about, tree))

    def undo(self, number: int) -> v.CompositeAct:
        """Undoes an action, as if it had never been taken. An undo can be undone too."""
        self._account.require(Role.EDITOR)
        return self._add(log.Undo(number))

    def history(self, *, limit: int = 50, offset: int = 0) -> v.CompositeHistory:
        """Lists the logged actions, the latest first."""
        self._account.require(Role.REVIEWER)
        with self._directory.people() as people:
            entries = CompositeLog(people).entries()
        acts = map(ActLog(entries, self._account).shown, entries[::-1][offset:][:limit])
        return v.CompositeHistory(Page(len(entries), offset, limit, list(acts)))

    @contextmanager
    def _reading(self, role: Role = Role.REVIEWER) -> Iterator[tuple[Catalogue, Policy]]:
        self._account.require(role)
        with self._directory.snapshot() as snapshot:
            with self._directory.people() as people:
                policy = policy_in_force(people)
            yield snapshot.catalogue, policy

    def _mined(self, catalogue: Catalogue, policy: Policy) -> Mined:
        return self._miner.mined(catalogue, policy, everything=self._everything)

    def _add(self, act: log.Act) -> v.CompositeAct:
        with self._directory.people() as people, transaction(people):
            acts = ActLog(CompositeLog(people).entries(), self._account)
            acts.check(act)
            entry = CompositeLog(people).add(act, self._account.name)
        apply_pending(self._directory)
        return acts.shown(entry)


def _named(id: str, mined: Mined, policy: Policy) -> Substitution:
    for each in (*policy.replies, *mined.cases):
        if each.id == id.strip():
            return each
    sampled = " Only a sample was read; --all reads all." if mined.units_read < mined.units else ""
    raise NotFoundError(f'No unit suggests a substitution "{id}". List them again.{sampled}')


def _in_doubt(id: str, mined: Mined, policy: Policy) -> Substitution:
    about = _named(id, mined, policy)
    if policy.replies.get(about) is not Reply.MAYBE:
        raise UsageError("Tags and trees are for a substitution in doubt. Answer maybe first.")
    if policy.rule(about.scope, about.field)[0] is Rule.ALL:
        raise UsageError(f"The field {about.field} keeps all values. Give it another rule first.")
    return about


def _offer(catalogue: Catalogue, policy: Policy, mined: Mined, about: Substitution) -> v.Offer:
    cases = mined.cases.get(about, [])
    spread = cases[:: max(1, len(cases) // SAMPLES)][:SAMPLES]
    samples = [_occurrence(catalogue, policy, case) for case in spread]
    return v.Offer(about.id, about, policy.replies.get(about), len(cases), samples)


def _occurrence(catalogue: Catalogue, policy: Policy, case: Case) -> v.Occurrence:
    tag = policy.tags.get(case.substitution, {}).get(case.id)
    return v.Occurrence(
        case.id,
        case.unit,
        "".join(catalogue.column("SELECT label FROM unit WHERE iri = ?", case.unit)),
        case.view,
        case.shorter[0].text,
        sorted({each.archive for each in case.shorter}),
        case.longer[0].text,
        sorted({each.archive for each in case.longer}),
        applies(case, policy),
        tag.correct if tag else None,
    )
