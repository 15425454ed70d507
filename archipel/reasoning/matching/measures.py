"""Measures the similarity of two concepts' labels, notes and links, each from 0 to 1."""

from collections.abc import Iterator
from heapq import nlargest

from rapidfuzz.distance import Levenshtein

from archipel.ontology.review import Outcome
from archipel.reasoning.matching.evidence import Evidence, Measure, Profile
from archipel.reasoning.matching.lexicon import Lexicon
from archipel.reasoning.matching.names import Name
from archipel.reasoning.matching.notes import compare_notes
from archipel.reasoning.matching.overlap import Overlap, overlap

_VARIANT = 0.93
"""The factor on a similarity for each of the two labels that is not a preferred one."""
_FOREIGN = 0.97
_ABBREVIATION = 0.8
_INFLECTED = 0.96
_ONE_QUALIFIER = 0.92
_OTHER_QUALIFIER = 0.65
_PAIRS_IN_DEPTH = 4


def compare(one: Profile, other: Profile, lexicon: Lexicon) -> Evidence:
    """Returns the evidence from two concepts' own labels, notes and links, without neighbours."""
    evidence = Evidence({})
    pairs = list(_comparable(one.names, other.names))
    agreement: dict[str, float] = {}
    for likeness, ours, theirs in pairs:
        if ours.language == theirs.language == "en":
            _consult_wordnet(ours, theirs, lexicon, evidence)
        if ours.language == theirs.language and not (ours.translated or theirs.translated):
            agreement[ours.language] = max(likeness, agreement.get(ours.language, 0))
    for likeness, ours, theirs in nlargest(_PAIRS_IN_DEPTH, pairs, key=_promise):
        trust = _trust(ours, theirs) * _qualifiers_agree(ours, theirs, one.above, other.above)
        both = _both(ours, theirs)
        if _are_equal(ours, theirs):
            evidence.offer(Measure.LABEL, trust, both)
            if ours.preferred != theirs.preferred and evidence.value(Measure.LABEL) == trust:
                evidence.listed = Outcome.BROADER if theirs.preferred else Outcome.NARROWER
        words = overlap(ours, theirs, lexicon, one.above, other.above)
        if not words.marks_differ:
            evidence.offer(Measure.LEVENSHTEIN, likeness * trust, both)
        if words.shared:
            share = words.similarity * _completeness(words)
            evidence.offer(Measure.WORDS, share * trust, both)
            _read_heads(ours, theirs, words, evidence)
    if max(evidence.value(Measure.LABEL), evidence.value(Measure.WORDNET)) > 0.7:
        # Two of their labels are equal or synonyms, so they are no siblings, whatever the rest say.
        evidence.parts.pop(Measure.SIBLINGS, None)
    if len(agreement) > 1 and (agreed := sorted(k for k, v in agreement.items() if v >= 0.8)):
        share = (len(agreed) - 1) / (len(agreement) - 1)
        evidence.offer(Measure.LANGUAGES, share, f"labels agree in {', '.join(agreed)}")
    compare_notes(one, other, lexicon, evidence)
    if links := set(one.heading.links).intersection(other.heading.links):
        evidence.offer(Measure.LINKS, 1.0, f"both link to {min(links)}")
    kinds = {one.heading.kind, other.heading.kind} - {""}
    if len(kinds) > 1:
        evidence.offer(Measure.CONFLICT, 0.5, f"a {' and a '.join(sorted(kinds))}")
    return evidence


def _comparable(
    ours: tuple[Name, ...], theirs: tuple[Name, ...]
) -> Iterator[tuple[float, Name, Name]]:
    """Yields pairs of labels with their Levenshtein similarity, ignoring word order.

    Where the concepts have a language in common, labels in different ones must be equal to count.
    """
    common = not {name.language for name in ours}.isdisjoint([name.language for name in theirs])
    similarity = Levenshtein.normalized_similarity
    for our in ours:
        for their in theirs:
            if our.plain == their.plain:
                yield 1.0 if _are_equal(our, their) else 0.9, our, their
            elif not common or our.language == their.language:
                likeness = similarity(our.plain, their.plain)
                if len(our.words) > 1 < len(their.words):
                    in_order = "".join(sorted(our.words)), "".join(sorted(their.words))
                    likeness = max(likeness, similarity(*in_order))
                yield likeness, our, their


def _are_equal(ours: Name, theirs: Name) -> bool:
    # Without their punctuation, 1.10 and 11.0 would be equal.
    numbers = ([word for word in name.words if word.isdigit()] for name in (ours, theirs))
    if ours.plain != theirs.plain:
        return False
    one, other = numbers
    return one == other or not (one and other)


def _promise(pair: tuple[float, Name, Name]) -> tuple[float, bool, bool]:
    likeness, ours, theirs = pair
    shown = ours.language == theirs.language == "en"
    return (
        likeness + 0.08 * (ours.preferred + theirs.preferred),
        ours.qualifier == theirs.qualifier,
        shown,
    )


def _trust(ours: Name, theirs: Name) -> float:
    trust = _VARIANT ** (2 - ours.preferred - theirs.preferred)
    if not (ours.preferred and theirs.preferred) and min(len(ours.plain), len(theirs.plain)) < 4:
        trust *= 1 if ours.preferred or theirs.preferred else _ABBREVIATION
    return trust if ours.language == theirs.language else trust * _FOREIGN


def _qualifiers_agree(
    ours: Name, theirs: Name, above_ours: frozenset[str], above_theirs: frozenset[str]
) -> float:
    if ours.qualifier == theirs.qualifier:
        return 1.0
    if ours.qualifier and theirs.qualifier:
        return _OTHER_QUALIFIER if set(ours.qualifier).isdisjoint(theirs.qualifier) else 0.88
    borne_out = above_theirs.intersection(ours.qualifier) or above_ours.intersection(
        theirs.qualifier
    )
    return 0.98 if borne_out else _ONE_QUALIFIER


def _completeness(words: Overlap) -> float:
    if words.marks_differ:
        return 0.75
    return 0.92 if words.only_one or words.only_other else _INFLECTED


def _both(ours: Name, theirs: Name) -> str:
    if ours.text == theirs.text:
        return f'both are called "{ours.text}"'
    return '"{}" and "{}"'.format(*sorted((ours.text, theirs.text)))


def _consult_wordnet(ours: Name, theirs: Name, lexicon: Lexicon, evidence: Evidence) -> None:
    our_senses = lexicon.senses(ours.term)
    if not our_senses or not (their_senses := lexicon.senses(theirs.term)):
        return
    trust = _trust(ours, theirs) * _qualifiers_agree(ours, theirs, frozenset(), frozenset())
    if shared := set(our_senses).intersection(their_senses):
        # The fewer other senses the terms have, the likelier it is that the shared one is meant.
        share = len(shared) ** 2 / (len(our_senses) * len(their_senses))
        if ours.stems != theirs.stems:
            detail = f"{_both(ours, theirs)} are synonyms"
            evidence.offer(Measure.WORDNET, trust * (0.7 + 0.3 * share), detail)
        return
    for direction, low, high in ((Outcome.NARROWER, ours, theirs), (Outcome.BROADER, theirs, ours)):
        if not lexicon.broader(low.term).isdisjoint(lexicon.senses(high.term)):
            detail = f'"{low.text}" is a kind of "{high.text}"'
            evidence.offer(Measure.WORDNET, 0.4 * trust, detail)
            evidence.include(direction, 0.7 * trust, detail)


def _read_heads(ours: Name, theirs: Name, words: Overlap, evidence: Evidence) -> None:
    """Notes a narrower concept where a label adds words, and a sibling where they differ."""
    trust = _trust(ours, theirs) ** 3
    if words.only_one and words.only_other:
        if words.same_head and ours.preferred and theirs.preferred:
            detail = f'different kinds of "{" ".join(words.shared)}"'
            evidence.offer(Measure.SIBLINGS, 1 - words.similarity, detail)
    elif words.only_one or words.only_other:
        low, high = (ours, theirs) if words.only_one else (theirs, ours)
        evidence.include(
            Outcome.NARROWER if words.only_one else Outcome.BROADER,
            trust * (0.7 + 0.3 * words.similarity) * (1 if words.same_head else 0.45),
            f'"{low.text}" adds to "{high.text}"',
        )
