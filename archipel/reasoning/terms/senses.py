"""Collects the evidence for and against a concept as the sense of a term with a like label."""

import re
from collections.abc import Iterator
from enum import IntEnum

from msgspec import Struct

from archipel.ontology.alphabets import primary
from archipel.ontology.label_words import Label, label_of, without_qualifier, words_of
from archipel.reasoning.terms import classes
from archipel.reasoning.terms.citations import citation_key, cites_a_name, namespace_of
from archipel.reasoning.terms.classes import Classes, classes_of
from archipel.reasoning.terms.keys import head_of, is_plain_phrase
from archipel.reasoning.terms.thesaurus import Entry, Source

LARGE_FAMILY = 8
"""With this many siblings, it counts against a concept if none of them is found near it."""

_KINDS_OF_NAME = ("person", "body", "place", "title", "family", "event")
_KINDS_OF_TOPIC = ("topic", "form")
_MOST_SYNONYMS = 1
_CAPITALISES_NOUNS = ("de", "lb")
_THINGS = (classes.OBJECT, classes.WORK)
_TANGIBLE = {classes.BUILDING, classes.OBJECT, classes.MATERIAL}
_NATURAL = (classes.LAND, classes.PLANT, classes.ANIMAL, classes.PEOPLE, classes.BODY)
_FIELDS = {
    "work_type": ((*_THINGS, classes.BUILDING), (classes.MATERIAL, *_NATURAL)),
    "genre": ((classes.WORK,), (classes.OBJECT, classes.STYLE, classes.PROCESS, classes.LAND)),
    "material": ((classes.MATERIAL,), (classes.WORK,), (classes.PROCESS, *_NATURAL)),
    "technique": ((classes.PROCESS,), (classes.WORK, classes.MATERIAL)),
    "style_period": ((classes.STYLE,), (classes.NAME,)),
    "culture": ((classes.STYLE,), (classes.PEOPLE, classes.NAME)),
}
"""For each field, the kinds of concept that fit it, best first. A subject may be anything."""
_PLURALS_WITH_OWN_SENSE = frozenset(
    words_of(
        "arms braces colours compasses customs draughts glasses goods greens grounds irons manners "
        "quarters remains scales shorts spectacles spirits stocks woods"
    )
)
_REPLICAS = frozenset({"toy", "replica"})
_ADJECTIVE_ENDINGS = ("al", "ary", "ious", "lic", "tic", "fic")
_ITALIAN_NUMBERS = ("io", "ae", "ei", "ai")
_NO_RESTRICTION = ("in general", "general", "non-specific", "generic")
_RESTRICTING = re.compile(
    r"~|(?:in|at|as|during|before|after|not|non|of|one of|symbol|(?:in|out)doors|(?:in|ex)terior)\b"
)
"""Matches a qualifier that restricts a term to a setting, rather than naming its kind."""


class Weight(IntEnum):
    REFUTES = -2
    DOUBTS = -1
    SUPPORTS = 1


class Reason(Struct, frozen=True, gc=False):
    weight: Weight
    measure: str
    detail: str


class Pair(Struct, frozen=True, gc=False):
    """A term and a concept, with the two labels that are alike and what lies above each."""

    source: Source
    label: Label
    context: Classes
    entry: Entry
    other: Label
    other_context: Classes
    preferred: bool = True
    """Whether both labels are preferred ones."""
    neighbours: int = 0
    """How many of the term's siblings have an equal label near the concept."""

    @property
    def mine(self) -> Classes:
        return _qualifier(self.label).below(self.context)

    @property
    def theirs(self) -> Classes:
        return _qualifier(self.other).below(self.other_context)


def is_name(source: Source) -> bool:
    """Returns whether a term is a proper name, judged by its kind, citation or capital letter."""
    kind = source.kind.lower()
    if kind in _KINDS_OF_NAME or kind.endswith(("name", "place")):
        return True
    if cites_a_name(source.cited, source.vocabulary):
        return True
    # A capital marks a name only in a vocabulary that writes other headings without.
    return (
        kind not in _KINDS_OF_TOPIC
        and any(heading.value[:1].islower() for heading in source.broader)
        and all(_is_capitalised(label) for label in source.labels)
    )


def reasons(pair: Pair) -> list[Reason]:
    """Returns the reasons for and against the concept, apart from the likeness of the labels."""
    found = [*_citation(pair), *_names(pair), *_field(pair), *_broader_terms(pair)]
    found += [Reason(Weight.DOUBTS, "qualifier", detail) for detail in _qualifiers(pair)]
    return sorted(found, key=lambda reason: reason.weight)


def doubts_on_wording(pair: Pair) -> list[Reason]:
    """Returns why two labels with the same key may yet mean different things."""
    details = (
        *_word_order(pair),
        *_number(pair),
        *_entry_term(pair),
        *_short_form(pair),
        *_adjective(pair),
    )
    return [Reason(Weight.DOUBTS, "wording", detail) for detail in details]


def rank_in_field(pair: Pair) -> float:
    """Returns 0 for a concept of the kind that the field is meant for, and more for others."""
    tiers, theirs = _FIELDS.get(pair.source.field, ()), pair.theirs
    if not tiers or not theirs.kinds:
        return 0.5
    is_thing = not theirs.kinds.isdisjoint((classes.OBJECT, classes.BUILDING))
    is_medium = not theirs.kinds.isdisjoint((classes.MATERIAL, classes.WORK))
    if pair.source.field == "material" and is_thing and not is_medium:
        return len(tiers)
    # "printing process" and "sculpture technique" are techniques, whatever their first word.
    nearest = {classes.PROCESS} if classes.PROCESS in theirs.nearest else theirs.nearest
    for kinds in (nearest, theirs.kinds - theirs.nearest):
        for rank, tier in enumerate(tiers):
            if not kinds.isdisjoint(tier):
                return rank
    return len(tiers)


def qualifiers_agree(pair: Pair) -> bool:
    """Returns whether either qualifier shares a word with the other's, or its broader terms."""
    return bool(
        _qualifier(pair.label).words & pair.theirs.words
        or _qualifier(pair.other).words & pair.mine.words
    )


def _qualifier(label: Label) -> Classes:
    return classes_of(label.qualifier, label.language)


def _has_many_siblings(pair: Pair) -> bool:
    return len(pair.source.family) > LARGE_FAMILY


def _is_capitalised(label: Label) -> bool:
    text = without_qualifier(label.text).lstrip("'\"‘“")
    return text[:1].isupper() and label.language not in _CAPITALISES_NOUNS


def _citation(pair: Pair) -> Iterator[Reason]:
    theirs = {citation_key(iri) for iri in (pair.entry.iri, *pair.entry.equals)}
    if not pair.source.cited or any(citation_key(iri) in theirs for iri in pair.source.cited):
        return
    namespaces = set(map(namespace_of, theirs)) - {""}
    for iri in pair.source.cited:
        if namespace_of(iri) in namespaces:
            detail = f"the file cites another concept of that vocabulary, {iri}"
            yield Reason(Weight.REFUTES, "citation", detail)


def _names(pair: Pair) -> Iterator[Reason]:
    source, entry, other = pair.source, pair.entry, pair.other
    if not is_name(source):
        is_topic = source.kind.lower() in _KINDS_OF_TOPIC or source.field not in ("", "subject")
        if entry.kind in _KINDS_OF_NAME and source.field not in ("culture", "style_period"):
            if is_topic:
                yield Reason(Weight.REFUTES, "kind", f"one is a topic, the other a {entry.kind}")
            elif pair.label.text.islower():
                yield Reason(Weight.DOUBTS, "kind", f"only one is the name of a {entry.kind}")
        return
    is_small = without_qualifier(other.text).islower()
    if entry.kind in _KINDS_OF_NAME:
        if source.kind in _KINDS_OF_NAME and source.kind != entry.kind:
            yield Reason(
                Weight.REFUTES, "kind", f"one is a {source.kind}, the other a {entry.kind}"
            )
    elif classes.NAME not in pair.theirs.kinds or is_small:
        is_one_word = len(other.words) == 1
        if (
            entry.kind in _KINDS_OF_TOPIC
            or is_small
            or (is_one_word and pair.theirs.kinds and classes.STYLE not in pair.theirs.kinds)
            or (other.text.isupper() and not pair.label.text.isupper() and entry.parents)
        ):
            yield Reason(Weight.REFUTES, "kind", "one is a name, the other a topic")
            return
    if pair.label.words != other.words and sorted(pair.label.words) != sorted(other.words):
        yield Reason(Weight.DOUBTS, "kind", "a name has no plural")


def _field(pair: Pair) -> Iterator[Reason]:
    field, kinds = pair.source.field, pair.theirs.nearest
    if pair.source.kind == "conceptTopic" and kinds and kinds <= _TANGIBLE:
        detail = f"the file calls it an idea, and the concept is among {min(kinds)}"
        yield Reason(Weight.REFUTES, "kind", detail)
    if field == "work_type" and pair.entry.parents and "component" in pair.other_context.words:
        yield Reason(Weight.DOUBTS, "field", "the concept is a component, and a work is a whole")
    if field in _FIELDS and rank_in_field(pair) == len(_FIELDS[field]):
        # A medium names tools and supports too, and a classification names crafts.
        is_near = (field, True) in (
            ("material", classes.OBJECT in kinds and classes.BUILDING not in pair.theirs.kinds),
            ("work_type", classes.PROCESS in kinds),
        )
        detail = f"a {field.replace('_', ' ')} is not among {' or '.join(sorted(kinds))}"
        yield Reason(Weight.DOUBTS if is_near else Weight.REFUTES, "field", detail)


def _broader_terms(pair: Pair) -> Iterator[Reason]:
    mine, theirs = pair.mine, pair.theirs
    shared = (mine.themes & theirs.themes) or (mine.nearest & theirs.nearest) - {classes.OBJECT}
    if mine.excludes(theirs):
        one, other = (" or ".join(sorted(each.nearest)) for each in (mine, theirs))
        is_clear = not shared and len(pair.label.words) == 1
        detail = f"one is among {one}, the other among {other}"
        yield Reason(Weight.REFUTES if is_clear else Weight.DOUBTS, "broader terms", detail)
    elif pair.context.words & _REPLICAS and not theirs.words & _REPLICAS:
        yield Reason(Weight.DOUBTS, "broader terms", "one may be a toy or model of the other")
    elif classes.PLANT in mine.nearest and classes.MATERIAL in theirs.kinds - mine.kinds:
        yield Reason(Weight.DOUBTS, "broader terms", "one is a plant, the other a material")
    elif shared:
        yield Reason(Weight.SUPPORTS, "broader terms", f"both belong to {min(shared)}")
    elif pair.neighbours >= _neighbours_needed(pair):
        detail = f"{pair.neighbours} of the concepts beside them are alike too"
        yield Reason(Weight.SUPPORTS, "broader terms", detail)
    elif _has_many_siblings(pair) and pair.entry.parents and len(pair.other.words) == 1:
        detail = "the concepts above and beside them have nothing in common"
        yield Reason(Weight.DOUBTS, "broader terms", detail)


def _neighbours_needed(pair: Pair) -> float:
    """Returns how many siblings must match nearby. Across kinds a few match by chance."""
    mine, theirs = pair.mine.nearest, pair.theirs.kinds
    share = 0.2 if mine and theirs and mine.isdisjoint(theirs) else 0.03
    return max(2, share * len(pair.source.family))


def _entry_term(pair: Pair) -> Iterator[str]:
    """Doubts one of many alternative labels, as those often name kinds: "butcher" under shop."""
    if not pair.preferred and _has_many_siblings(pair):
        language = pair.other.language
        variants = [
            text for text in pair.entry.variants if primary(text.language) in (language, "")
        ]
        if len(variants) > _MOST_SYNONYMS:
            yield f"it is one of {len(variants)} alternative labels, and may name only one kind"


def _short_form(pair: Pair) -> Iterator[str]:
    """Doubts an alternative label that only shortens the heading: "ball" for musket ball."""
    word, *more = pair.other.bases
    if pair.preferred or more or pair.source.field in ("material", "technique"):
        return
    if pair.mine.themes.isdisjoint(pair.theirs.themes) and pair.entry.parents:
        for heading in pair.entry.labels:
            full = label_of(heading.value, pair.other.language).bases
            if full != (word,) and any(each.endswith(word) for each in full):
                yield f'it is only short for "{heading.value}"'
                return


def _adjective(pair: Pair) -> Iterator[str]:
    """Doubts an adjective that may need its parent's noun: "industrial" under ruins."""
    label, above = pair.label, pair.source.broader
    is_adjective = len(label.words) == 1 and label.words[0].endswith(_ADJECTIVE_ENDINGS)
    if above and is_adjective and classes_of(label.text, label.language).themes:
        yield f'it may be short for "{label.text} {above[0].value}"'


def _word_order(pair: Pair) -> Iterator[str]:
    """Doubts a change of word order (race horse, horse race), unless a plural shows the head."""
    one, other = pair.label, pair.other
    if one.bases == other.bases or not (is_plain_phrase(one) and is_plain_phrase(other)):
        return
    plurals = [set(label.words) - set(label.bases) for label in (one, other)]
    if head_of(one) != head_of(other) and not (plurals[0] and plurals[0] == plurals[1]):
        yield "the order of the words may change their sense"


def _number(pair: Pair) -> Iterator[str]:
    differing = set(pair.label.words) ^ set(pair.other.words)
    if pair.label.language == "en" and len(pair.label.words) == 1:
        for word in differing & _PLURALS_WITH_OWN_SENSE:
            yield f'"{word}" has a sense of its own'
    elif pair.label.language == "it" and len(differing) == 2:
        endings = "".join(sorted(word[-1] for word in differing))
        if endings not in _ITALIAN_NUMBERS:
            yield "the endings differ in more than number"


def _is_setting(pair: Pair) -> bool:
    """Returns whether a subject's concept has a setting as qualifier: "column (marking grave)"."""
    words = words_of(pair.other.qualifier)
    if pair.source.field != "subject" or not pair.entry.parents or len(words) < 2:
        return False
    is_idle = pair.other.qualifier.lower() in _NO_RESTRICTION
    return not is_idle and not any(classes_of(word, pair.other.language).kinds for word in words)


def _qualifiers(pair: Pair) -> Iterator[str]:
    one, other = (
        "" if label.qualifier.lower() in _NO_RESTRICTION else label.qualifier.lower()
        for label in (pair.label, pair.other)
    )
    if one == other:
        return
    mine, theirs = _qualifier(pair.label), _qualifier(pair.other)
    agree = qualifiers_agree(pair) or bool(
        mine.kinds & pair.theirs.kinds
        or mine.themes & pair.theirs.themes
        or theirs.kinds & pair.mine.nearest - {classes.NAME}
        or theirs.themes & pair.mine.themes
    )
    if one and other:
        if not agree or any(character.isdigit() for character in one + other):
            yield "the qualifiers differ"
    elif (
        _RESTRICTING.match(one or other)
        or _is_setting(pair)
        or (not agree and (mine.kinds and pair.theirs.kinds if one else _has_many_siblings(pair)))
    ):
        yield f'only one is limited to "{pair.label.qualifier or pair.other.qualifier}"'
