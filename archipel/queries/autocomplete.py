"""Suggests concepts for typed text, best first, for autocomplete and reconciliation.

Every source of matches is a range of an index and is read only as far as the page needs.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from string import ascii_lowercase

from rapidfuzz.distance import OSA

from archipel.ontology.alphabets import loose, primary
from archipel.ontology.graph import Kind, Role
from archipel.ontology.terms import clean, fold
from archipel.queries.browse.references import Reference, headings, references
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.labels import CURRENT, Use

WHOLE = 0.9
"""Scores above this are for a whole name."""
TYPO = 0.4
"""Scores up to this are for a name that was mistyped."""

_RANKED_TOGETHER = 100
_FEW = 3
_MOST_WORDS = 6
_WORD_SCAN = 300
_NEIGHBOURS = 40
_ONE_TYPO, _TWO_TYPOS, _LONGEST_TYPO = 4, 8, 60
_END = "char(1114111)"
_LABEL = "node.id, key, use, label.label, label.language"
_ROLES = {use.value: use.name.lower() for use in Use}
_PENALTIES = {"preferred": 0.0, "id": 0.01, "notation": 0.01, "alternative": 0.03, "hidden": 0.04}

_Row = tuple[int, str, int, str, str]


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A suggested concept, with its preferred label for the reader and that label's `language`.

    `role` says what `matched` is: preferred, alternative, hidden, notation or id. `score` is 1 for
    a preferred label as typed, over 0.9 for any whole name, over 0.6 for the beginning of
    one, over 0.4 for words within one, and less for a typo.
    """

    concept: Reference
    language: str
    matched: str
    matched_language: str
    role: str
    score: float


@dataclass(frozen=True, slots=True)
class _Match:
    node: int
    text: str
    language: str
    role: str
    closeness: float


def suggest(
    catalogue: Catalogue,
    text: str,
    *,
    language: str = "en",
    limit: int = 10,
    offset: int = 0,
    scheme: str | None = None,
    archive: str | None = None,
) -> list[Suggestion]:
    """Returns the current concepts and placeholders that match. `archive=""` is the base."""
    text = clean(text.encode(errors="replace").decode())
    ranked = _ranked(_Matcher(catalogue, text, scheme, archive).matches(), text, language)
    page = list(islice(ranked, offset, offset + limit))
    ids = [match.node for _, match in page]
    shown = headings(catalogue, ids, language)
    return [
        Suggestion(
            concept,
            shown[match.node].language if match.node in shown else "",
            match.text,
            match.language,
            match.role,
            round(score, 3),
        )
        for concept, (score, match) in zip(references(catalogue, ids, language), page, strict=True)
    ]


def _ranked(matches: Iterator[_Match], text: str, language: str) -> Iterator[tuple[float, _Match]]:
    """Ranks the matches in batches of a fixed size, so that the order is the same on every page."""
    typed, wanted = fold(text), ("", primary(language))

    def score(match: _Match) -> float:
        if fold(match.text) == typed:
            return 1 - _PENALTIES[match.role]
        foreign = primary(match.language) not in wanted
        return match.closeness - _PENALTIES[match.role] - 0.005 * foreign

    seen: set[int] = set()
    while batch := list(islice(matches, _RANKED_TOGETHER)):
        batch.sort(key=lambda match: (-score(match), primary(match.language) not in wanted))
        for match in batch:
            if match.node not in seen:
                seen.add(match.node)
                yield score(match), match


class _Matcher:
    def __init__(
        self, catalogue: Catalogue, text: str, scheme: str | None, archive: str | None
    ) -> None:
        self._sql = catalogue.sql
        self._text = text
        self._key = loose(text)
        self._values = {"scheme": scheme, "archive": archive}
        self._wanted = (
            f"+kind IN ({Kind.CONCEPT}, {Kind.PLACEHOLDER}) AND {CURRENT}"
            " AND (:scheme IS NULL OR scheme = :scheme)"
            " AND (:archive IS NULL OR +archive = :archive)"
        )

    def matches(self) -> Iterator[_Match]:
        if not self._text:
            return
        found: set[int] = set()
        whole = False
        for source in (self._identified, self._beginning, self._ids_beginning, self._within):
            for match in source():
                found.add(match.node)
                whole = whole or match.closeness > WHOLE
                yield match
        if len(found) < _FEW and not whole:
            yield from self._mistyped()

    def _labels(self, condition: str, rest: str = "", **values: object) -> Iterator[_Row]:
        return self._sql(
            f"SELECT {_LABEL} FROM label CROSS JOIN node ON node.id = label.node"
            f" WHERE {condition} AND {self._wanted} {rest}",
            self._values | values,
        )

    def _identified(self) -> Iterator[_Match]:
        iri = self._text.removeprefix("<").removesuffix(">")
        sql = f"SELECT id FROM node WHERE iri = :iri AND {self._wanted}"
        for (node,) in self._sql(sql, self._values | {"iri": iri}):
            yield _Match(node, iri, "", "id", 1)
        for node, name in self._ids("key = :key"):
            yield _Match(node, name, "", "id", 1)

    def _ids_beginning(self) -> Iterator[_Match]:
        if any(character.isdigit() for character in self._text):
            for node, name in self._ids(f"key > :key AND key < :key || {_END}"):
                yield _Match(node, name, "", "id", 0.61 + 0.1 * len(self._text) / len(name))

    def _ids(self, condition: str) -> Iterator[tuple[int, str]]:
        return self._sql(
            "SELECT node.id, name.label FROM name CROSS JOIN node ON node.id = name.node"
            f" WHERE {condition} AND role < {Role.HEADING} AND {self._wanted} ORDER BY key",
            self._values | {"key": fold(self._text)},
        )

    def _beginning(self) -> Iterator[_Match]:
        key = self._key
        if key:
            condition = f"key >= :key AND key < :key || {_END}"
            for row in self._labels(condition, "ORDER BY key", key=key):
                yield _match(row, 0.96 if row[1] == key else 0.65 + 0.2 * len(key) / len(row[1]))

    def _within(self) -> Iterator[_Match]:
        """Yields the labels that have a word beginning with each typed word, in any order."""
        words = self._key.split()[:_MOST_WORDS]
        if len(self._key) < 2:
            return
        sql = f"SELECT doc FROM concept_word WHERE term >= ?1 AND term < ?1 || {_END}"
        rarest = words[0]
        if len(words) > 1:
            count = f"SELECT count(*) FROM ({sql} LIMIT {_WORD_SCAN})"
            rarest = min(words, key=lambda w: (self._sql(count, (w,)).fetchone()[0], -len(w)))
        holders = self._sql(sql + (f" LIMIT {_WORD_SCAN * 10}" * (len(words) > 1)), (rarest,))
        while batch := holders.fetchmany(_RANKED_TOGETHER):
            ids = many({node for (node,) in batch})
            for row in self._labels(f"label.node IN {EACH.replace('?', ':ids')}", ids=ids):
                spaced = f" {row[1]}"
                if not row[1].startswith(self._key) and all(f" {w}" in spaced for w in words):
                    yield _match(row, 0.45 + 0.15 * min(len(self._key) / len(row[1]), 1))

    def _mistyped(self) -> Iterator[_Match]:
        """Yields the labels one typo from the text, or two if near it in the index."""
        key = self._key
        if not _ONE_TYPO <= len(key) <= _LONGEST_TYPO or not any(map(str.isalpha, key)):
            return
        before, after = (
            list(self._labels(f"key {side} :key", f"ORDER BY {order} LIMIT {_NEIGHBOURS}", key=key))
            for side, order in (("<", "key DESC"), (">=", "key"))
        )
        # The first slip cannot lie beyond the longest beginning that some label shares.
        sound = max((_shared(key, row[1]) for row in before[:1] + after[:1]), default=0)
        slips = self._sql(
            f"SELECT value FROM json_each(?) WHERE EXISTS"
            f" (SELECT 1 FROM label WHERE key >= value AND key < value || {_END})",
            (many(sorted(_slips(key, sound))),),
        ).fetchall()
        rows = before + after
        for (slip,) in slips:
            condition = f"key >= :key AND key < :key || {_END}"
            rows += self._labels(condition, "ORDER BY key LIMIT 10", key=slip)
        allowed = 2 if len(key) >= _TWO_TYPOS else 1
        near = []
        for row in dict.fromkeys(rows):
            errors = min(OSA.distance(key, row[1][: len(key) + extra]) for extra in range(-2, 3))
            if 0 < errors <= allowed and row[2] != Use.NOTATION:
                likeness = OSA.normalized_similarity(key, row[1])
                near.append(_match(row, 0.35 - 0.1 * errors + 0.15 * likeness))
        yield from sorted(near, key=lambda match: -match.closeness)


def _match(row: _Row, closeness: float) -> _Match:
    node, _, use, label, language = row
    return _Match(node, label, language, _ROLES[use], closeness)


def _shared(one: str, other: str) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((place for place, (a, b) in pairs if a != b), min(len(one), len(other)))


def _slips(key: str, sound: int) -> set[str]:
    """Returns the keys that differ by one letter dropped, added, changed or swapped."""
    letters = {*ascii_lowercase, " ", *key}
    slips = set()
    for place in range(min(sound + 1, len(key))):
        head, tail = key[:place], key[place:]
        slips |= {head + tail[1:], head + tail[1:2] + tail[0] + tail[2:]}
        slips |= {head + letter + rest for letter in letters for rest in (tail, tail[1:])}
    # A slip may have hidden an umlaut's "e", or stood beside one.
    return {loose(slip) for slip in slips} - {key}
