"""Finds faults of labels, notes and notations."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import chain, combinations

from archipel.ontology.namespaces import ARCHIPEL, SKOSXL, XSD
from archipel.ontology.terms import language_of, value_of
from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.statements import Pair, grouped, skos, subjects
from archipel.reasoning.validation.rules.vocabulary import (
    HELD_BY,
    LABEL,
    LITERAL_FORM,
    ROLES,
    Vocabulary,
)

NOTES = ("note", "scopeNote", "definition", "example", "historyNote", "editorialNote", "changeNote")

# Persian, Indic and right-to-left scripts need the joiners and the direction marks.
_MEANINGFUL = "\u200c\u200d\u200e\u200f"
_NAMED = 3
_STRING = f"^^<{XSD}string>"


def faults(vocabulary: Vocabulary) -> Iterator[Fault]:
    plain = [pair for pair in vocabulary.statements.pairs(LABEL) if pair[1][0] == '"']
    lexical = list(chain(*vocabulary.labels.values()))
    notes = [pair for name in NOTES for pair in vocabulary.pairs(skos(name)) if pair[1][0] == '"']
    labelled = subjects(vocabulary.labels["prefLabel"] + plain)
    for concept in sorted(vocabulary.concepts.difference(labelled)):
        yield Fault("missing-label", concept, f"{vocabulary.name(concept)} has no preferred label.")
    yield from _spelling(lexical + plain, notes, vocabulary)
    yield from _languages(lexical, plain + notes, vocabulary)
    yield from _several_preferred(vocabulary)
    yield from _role_clashes(vocabulary)
    yield from _literal_forms(vocabulary)
    yield from _shared_labels(lexical, vocabulary)
    yield from _shared_notations(vocabulary)


def is_unprintable(character: str) -> bool:
    if character in _MEANINGFUL:
        return False
    return character == "\ufffd" or unicodedata.category(character) in ("Cc", "Cf", "Co", "Cs")


def _spelling(labels: list[Pair], notes: list[Pair], vocabulary: Vocabulary) -> Iterator[Fault]:
    # A quick filter, which keeps every faulty label and few sound ones.
    doubtful = [
        (subject, label)
        for subject, label in labels
        if label[1] in ' "'
        or ' "' in label
        or "  " in label
        or "\\" in label
        or "\ufffd" in label
        or not label.isprintable()
    ]
    for subject, label in doubtful:
        text, start = value_of(label), f"{vocabulary.name(subject)} has the label {label}"
        if not text.strip():
            yield Fault("empty-label", subject, f"{start}, which is empty.")
            continue
        if text != text.strip() or "  " in text:
            yield Fault("label-whitespace", subject, f"{start}, with stray white space.")
        if odd := next(filter(is_unprintable, text.strip()), None):
            yield Fault("unprintable-label", subject, f"{start}, with U+{ord(odd):04X} in it.")
    for subject, note in notes:
        if (text := value_of(note)) != text.strip():
            message = f'{vocabulary.name(subject)} has white space around "{text.strip()[:40]}".'
            yield Fault("note-whitespace", subject, message)


def _languages(labels: list[Pair], others: list[Pair], vocabulary: Vocabulary) -> Iterator[Fault]:
    texts = labels + others
    endings = {text[text.rindex('"') :] for _, text in texts}
    if invalid := tuple(end for end in endings if not _is_registered(language_of(end))):
        for subject, text in texts:
            if text.endswith(invalid):
                message = f'{vocabulary.name(subject)} uses the unknown tag "{language_of(text)}".'
                yield Fault("invalid-language", subject, message)
    if untagged := tuple(end for end in endings if end in ('"', f'"{_STRING}')):
        for subject, found in grouped(p for p in labels if p[1].endswith(untagged)).items():
            if subject not in vocabulary.placeholders:
                message = f"{vocabulary.name(subject)} has no language on {_listed(found)}."
                yield Fault("missing-language", subject, message)


def _is_registered(tag: str) -> bool:
    if not tag:
        return True
    from langcodes import tag_is_valid

    return tag_is_valid(tag)


def _several_preferred(vocabulary: Vocabulary) -> Iterator[Fault]:
    first: dict[Pair, str] = {}
    several: dict[Pair, dict[str, None]] = {}
    for subject, label in vocabulary.labels["prefLabel"]:
        key = subject, language_of(label)
        if first.setdefault(key, label) != label:
            several.setdefault(key, {first[key]: None})[label] = None
    for (subject, _), found in several.items():
        message = f"{vocabulary.name(subject)} has the preferred labels {_listed(list(found))}."
        yield Fault("several-preferred-labels", subject, message)


def _role_clashes(vocabulary: Vocabulary) -> Iterator[Fault]:
    formed = set(subjects(vocabulary.pairs(LITERAL_FORM)))
    held = {
        role: set(vocabulary.labels[role]).union(
            pair for pair in vocabulary.pairs(f"<{SKOSXL}{role}>") if pair[1] not in formed
        )
        for role in ROLES
    }
    for one, other in combinations(ROLES, 2):
        for subject, label in sorted(held[one] & held[other]):
            message = f"{vocabulary.name(subject)} has {label} as both {one} and {other}."
            yield Fault("label-clash", subject, message)


def _literal_forms(vocabulary: Vocabulary) -> Iterator[Fault]:
    forms = grouped(vocabulary.pairs(LITERAL_FORM))
    for label in sorted(vocabulary.label_resources()):
        if label[0] != '"' and (count := len(forms.get(label, ()))) != 1:
            message = f"The label {vocabulary.name(label)} has {count} literal forms."
            yield Fault("literal-form", label, message)


def _shared_labels(labels: list[Pair], vocabulary: Vocabulary) -> Iterator[Fault]:
    keys = [unicodedata.normalize("NFC", label).casefold() for _, label in labels]
    repeated = {key for key, count in Counter(keys).items() if count > 1 and key[1] != '"'}
    preferred = len(vocabulary.labels["prefLabel"])
    headings: list[Pair] = []
    everyone: list[Pair] = []
    spelling: dict[str, str] = {}
    for number, key in enumerate(keys):
        if key in repeated:
            concept, label = labels[number]
            everyone.append((spelling.setdefault(key, label), concept))
            if number < preferred:
                headings.append((unicodedata.normalize("NFC", label), concept))
    reported = set()
    for label, group in _namesakes(headings, vocabulary):
        reported.add((label.casefold(), frozenset(group)))
        yield _sharing("ambiguous-label", f"the preferred label {label}", group, vocabulary)
    for label, group in _namesakes(everyone, vocabulary):
        if (label.casefold(), frozenset(group)) not in reported:
            yield _sharing("overlapping-label", f"the label {label}", group, vocabulary)


def _shared_notations(vocabulary: Vocabulary) -> Iterator[Fault]:
    holders = [(notation, concept) for concept, notation in vocabulary.pairs(skos("notation"))]
    for notation, group in _namesakes(holders, vocabulary):
        yield _sharing("duplicate-notation", f"the notation {notation}", group, vocabulary)


def _namesakes(holders: list[Pair], vocabulary: Vocabulary) -> Iterator[tuple[str, list[str]]]:
    """Yields each name with the concepts that share it and that nothing else tells apart.

    A scheme, an archive or a kind of heading does, and equivalent concepts may share a name.
    """
    shared = {name: group for name, group in grouped(holders).items() if len(group) > 1}
    if not shared:
        return
    owners = dict(vocabulary.pairs(HELD_BY))
    kinds = dict(vocabulary.pairs(f"<{ARCHIPEL}headingKind>"))
    for name, group in shared.items():
        scopes: dict[tuple[str | None, ...], list[str]] = {}
        for concept in filter(vocabulary.concepts.__contains__, group):
            for scheme in vocabulary.schemes_of.get(concept, [""]):
                scope = scheme, owners.get(concept), kinds.get(concept)
                scopes.setdefault(scope, []).append(concept)
        for rivals in scopes.values():
            if len({vocabulary.equivalents.get(concept, concept) for concept in rivals}) > 1:
                yield name, sorted(rivals)


def _sharing(code: str, what: str, group: list[str], vocabulary: Vocabulary) -> Fault:
    message = f"{_listed([vocabulary.name(concept) for concept in group])} share {what}."
    return Fault(code, group[0], message, tuple(group[1:]))


def _listed(names: list[str]) -> str:
    if len(names) > _NAMED + 1:
        names = [*names[:_NAMED], f"{len(names) - _NAMED:,} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
