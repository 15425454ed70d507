"""Maps terms and own concepts to the concepts of a thesaurus. See docs/reviewing/matching.md."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct

from archipel.ontology.alphabets import primary
from archipel.ontology.label_words import Label, label_of
from archipel.ontology.review import Outcome, Part, Proposal
from archipel.reasoning.terms import senses
from archipel.reasoning.terms.classes import Classes
from archipel.reasoning.terms.keys import Likeness, concept_keys, near_keys
from archipel.reasoning.terms.senses import Pair, Reason, Weight
from archipel.reasoning.terms.suggestions import (
    LOWEST_SCORE,
    MOST_SUGGESTIONS,
    parts_of,
    suggestion,
    weighed,
)
from archipel.reasoning.terms.thesaurus import Entry, Hierarchy, Source, Thesaurus, classes_above

MOST_HOLDERS = 50
"""A label that more concepts than this have is too common to compare."""
_MOST_NEAR = 6
_NEAR_LEVELS = 2
_LONGEST_COINCIDENCE = 5
"""A longer word that two languages share is taken for a loan word, with the same sense."""
_SURE = 0.97

Probes = dict[str, tuple[Label, Likeness | None]]
"""The keys to look up for a term, each with its label and its kind of likeness (None if equal)."""
Companions = Callable[[Source], Sequence[str]]
"""Gives the label keys of the other terms that a term's records have."""


class _Sense(Struct, gc=False):
    """A concept whose label equals the term's."""

    pair: Pair
    reasons: list[Reason]

    @property
    def weight(self) -> int:
        return min((reason.weight for reason in self.reasons), default=0)


def probes(source: Source) -> Probes:
    """Returns the keys of the labels that are equal to the term's, or like them."""
    found: Probes = {}
    if not source.is_compound and not source.hangs_from_base:
        is_name = senses.is_name(source)
        for label in source.labels:
            for key, likeness in near_keys(label, is_name=is_name).items():
                found[key] = label, likeness
    return found | equal_probes(source)


def equal_probes(source: Source) -> Probes:
    return {label.key: (label, None) for label in (*source.variants, *source.labels) if label.key}


class Matcher:
    """Proposes mappings to one thesaurus, and caches what it has read of it."""

    def __init__(self, thesaurus: Thesaurus, companions: Companions = lambda source: ()) -> None:
        self._thesaurus = thesaurus
        self._companions = companions
        self._hierarchy = Hierarchy(thesaurus)
        self._holders: dict[str, list[int]] = {}
        self._branches: dict[tuple[str, ...], Counter[int]] = {}

    def match(self, sources: Sequence[Source], looked_for: Sequence[Probes] = ()) -> list[Proposal]:
        """Returns the sure mappings, refuted equal labels and suggestions of each term.

        `looked_for` gives each term's probes, where the caller has them already.
        """
        looked_for = looked_for or [probes(source) for source in sources]
        self._read({key for keys in looked_for for key in keys})
        cited = self._thesaurus.cited({iri for source in sources for iri in source.cited})
        self._hierarchy.read(node for nodes in cited.values() for node in nodes)
        self._hierarchy.read(source.linked for source in sources if source.linked)
        proposals: list[Proposal] = []
        for source, keys in zip(sources, looked_for, strict=True):
            named = [(iri, node) for iri in source.cited for node in cited.get(iri, ())]
            held = {key: how for key, how in keys.items() if self._holders[key]}
            if named or held or source.linked:
                proposals += self._proposals(source, named, held)
        return proposals

    def _read(self, keys: set[str]) -> None:
        if keys := keys - self._holders.keys():
            found = self._thesaurus.holders(keys)
            for key in keys:
                nodes = found.get(key, [])
                most = _MOST_NEAR if key.startswith("+") else MOST_HOLDERS
                self._holders[key] = nodes if len(nodes) <= most else []
            self._hierarchy.read(node for key in keys for node in self._holders[key])

    def _entries(self, key: str) -> list[Entry]:
        found = (self._hierarchy.entries.get(node) for node in self._holders[key])
        return [entry for entry in found if entry and not entry.deprecated]

    def _proposals(
        self, source: Source, cited: list[tuple[str, int]], keys: Probes
    ) -> list[Proposal]:
        decided: dict[str, Proposal] = {}
        mapped: set[str] = set()
        for iri, node in () if source.hangs_from_base else cited:
            if (entry := self._hierarchy.entries.get(node)) and not entry.deprecated:
                parts = (Part("citation", 1, f"the file cites {iri}"),)
                decided[entry.iri] = Proposal(
                    source.iri, Outcome.SAME, entry.iri, 1, parts, sure=True, cited=True
                )
                mapped.add(entry.vocabulary)

        language = source.labels[0].language if source.labels else ""
        context = classes_above(source.broader, language)
        doubtful: list[tuple[str, Proposal]] = []
        for vocabulary, found in self._senses(source, context, keys).items():
            for proposal in self._choose(found):
                if proposal.refuted or (proposal.sure and vocabulary not in mapped):
                    decided.setdefault(proposal.target, proposal)
                    mapped.update([vocabulary] * proposal.sure)
                else:
                    doubtful.append((vocabulary, proposal))
        for proposal in self._false_friend(source):
            decided.setdefault(proposal.target, proposal)
        if source.is_compound:
            return list(decided.values())

        doubtful += self._near(source, context, keys, mapped)
        best: dict[str, Proposal] = {}
        for vocabulary, each in sorted(doubtful, key=lambda each: (-each[1].score, each[1].target)):
            if vocabulary not in mapped and each.target not in decided:
                best.setdefault(each.target, each)
        most = 1 if senses.is_name(source) else MOST_SUGGESTIONS
        likely = [each for each in best.values() if each.score >= LOWEST_SCORE]
        return [*decided.values(), *likely[:most]]

    def _pairs(
        self, source: Source, context: Classes, key: str, label: Label, entries: list[Entry]
    ) -> Iterator[Pair]:
        """Yields a pair of the term and a concept for each concept label with this key."""
        for entry in entries:
            for other, preferred in self._hierarchy.labels(entry, label.language):
                if other.key == key or (key[0] in "+~" and key in concept_keys(other)):
                    yield Pair(
                        source,
                        label,
                        context,
                        entry,
                        other,
                        self._hierarchy.classes(entry, label.language),
                        preferred and label in source.labels,
                        self._neighbours(source, entry),
                    )

    def _senses(self, source: Source, context: Classes, keys: Probes) -> dict[str, list[_Sense]]:
        """Returns the concepts with an equal label by vocabulary, each with its best label."""
        best: dict[int, _Sense] = {}
        for label in (*source.labels, *source.variants):
            entries = self._entries(label.key) if label.key in keys else []
            for pair in self._pairs(source, context, label.key, label, entries):
                sense = _Sense(pair, senses.reasons(pair) + senses.doubts_on_wording(pair))
                if pair.entry.id not in best or _rank(sense) < _rank(best[pair.entry.id]):
                    best[pair.entry.id] = sense
        if source.field == "subject" and len(best) > 1:
            self._weigh_companions(source, list(best.values()))
        found = defaultdict(list)
        for sense in sorted(best.values(), key=lambda sense: sense.pair.entry.iri):
            found[sense.pair.entry.vocabulary].append(sense)
        return found

    def _choose(self, found: list[_Sense]) -> Iterator[Proposal]:
        """Yields a proposal for each sense in one vocabulary. It is sure if it alone fits."""
        standing = [sense for sense in found if sense.weight > Weight.REFUTES]
        first = min(map(_rank, standing), default=None)
        best = [sense for sense in standing if _rank(sense) == first]
        # If a concept and its own subdivisions share the label, the concept is meant.
        ids = {sense.pair.entry.id for sense in best}
        best = [
            sense
            for sense in best
            if ids.isdisjoint(each.id for each in self._hierarchy.above(sense.pair.entry))
        ] or best
        for sense in found:
            pair, reasons = sense.pair, sense.reasons
            is_best = any(sense is each for each in best)
            sure = is_best and len(best) == 1 and sense.weight >= 0
            sure = sure and not pair.source.hangs_from_base
            score = _SURE if sure else weighed(0.85 / len(best) if is_best else 0.35, reasons)
            detail = f'"{pair.label.text}" and "{pair.other.text}" are equal labels'
            parts = [Part("labels", 1, detail), *parts_of(reasons)]
            if len(standing) > 1 and not sure:
                detail = f"{len(standing)} concepts of the vocabulary have this label"
                parts.append(Part("ambiguity", 1 / len(standing), detail))
            refuted = sense.weight == Weight.REFUTES
            if not (refuted and pair.source.hangs_from_base):
                yield Proposal(
                    pair.source.iri, Outcome.SAME, pair.entry.iri, score, (*parts,), sure, refuted
                )

    def _near(
        self, source: Source, context: Classes, keys: Probes, mapped: set[str]
    ) -> Iterator[tuple[str, Proposal]]:
        for key, (label, likeness) in keys.items():
            if not likeness:
                continue
            entries = [entry for entry in self._entries(key) if entry.vocabulary not in mapped]
            pairs = self._pairs(source, context, key, label, entries)
            unequal = [pair for pair in pairs if pair.other.key != label.key]
            rivals = Counter({pair.entry.id: pair.entry.vocabulary for pair in unequal}.values())
            for pair in unequal:
                if found := suggestion(pair, likeness, rivals[pair.entry.vocabulary]):
                    yield pair.entry.vocabulary, found

    def _false_friend(self, source: Source) -> Iterator[Proposal]:
        """Refutes a link that rests on a word of another language, such as "pain" for bread."""
        entry = self._hierarchy.entries.get(source.linked)
        if not entry or not source.is_language_known:
            return
        label = source.labels[0]
        if len("".join(label.words)) > _LONGEST_COINCIDENCE:
            return
        own = [other for other, _ in self._hierarchy.labels(entry, label.language)]
        spelt = (*entry.labels, *entry.variants)
        alike = [text for text in spelt if label_of(text.value, label.language).key == label.key]
        if own and alike and all(other.key != label.key for other in own):
            language = primary(alike[0].language)
            detail = f'"{label.text}" is its label only in another language ({language})'
            parts = (Part("language", 0, detail),)
            yield Proposal(source.iri, Outcome.SAME, entry.iri, 0.1, parts, refuted=True)

    def _branch_counts(self, keys: tuple[str, ...]) -> Counter[int]:
        """Counts for each concept how many of the keys are labels a level or two below it."""
        if keys not in self._branches:
            self._read(set(keys))
            counts = self._branches[keys] = Counter[int]()
            for key in set(keys):
                above = (self._hierarchy.above(entry, _NEAR_LEVELS) for entry in self._entries(key))
                counts.update({each.id for entries in above for each in entries})
        return self._branches[keys]

    def _most_near(self, keys: tuple[str, ...], entry: Entry) -> int:
        counts = self._branch_counts(keys)
        above = self._hierarchy.above(entry, _NEAR_LEVELS)
        return max((counts[each.id] for each in above), default=0)

    def _neighbours(self, source: Source, entry: Entry) -> int:
        """Returns how many of the term's siblings are found near the concept."""
        return max(self._most_near(source.family, entry) - 1, 0) if source.family else 0

    def _weigh_companions(self, source: Source, found: list[_Sense]) -> None:
        """Refutes a subject's senses where its records' other terms point to a rival sense."""
        rivals = [
            (one, other)
            for one in found
            for other in found
            if one is not other and _are_different_senses(one.pair, other.pair)
        ]
        if not rivals:
            return
        keys = tuple(sorted(set(self._companions(source)) - {source.labels[0].key}))
        near = {sense.pair.entry.id: self._most_near(keys, sense.pair.entry) for sense in found}
        outweighed = {
            one.pair.entry.id: one
            for one, other in rivals
            if not near[one.pair.entry.id] and near[other.pair.entry.id] and other.weight >= 0
        }
        for sense in outweighed.values():
            detail = "the other terms of its records point to another sense"
            sense.reasons.append(Reason(Weight.REFUTES, "other terms", detail))


def _are_different_senses(one: Pair, other: Pair) -> bool:
    return one.entry.vocabulary == other.entry.vocabulary or one.theirs.excludes(other.theirs)


def _rank(sense: _Sense) -> tuple[float, ...]:
    """Orders the concepts that have a term's label: the lowest fits best."""
    pair = sense.pair
    one, other = pair.label, pair.other
    is_qualified_alike = one.qualifier.casefold() == other.qualifier.casefold()
    return (
        pair.entry.id != pair.source.linked,
        sense.weight < 0,
        not (one.qualifier and (is_qualified_alike or senses.qualifiers_agree(pair))),
        not pair.preferred,
        sense.weight <= 0,
        senses.rank_in_field(pair) >= 1,
        not is_qualified_alike,
        senses.rank_in_field(pair) if not is_qualified_alike else 0,
        is_qualified_alike and one.words != other.words,
    )
