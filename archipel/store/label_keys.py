"""Indexes concepts and terms by label, ignoring case, inflection, word order and qualifier."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from enum import IntEnum

from archipel.ontology.alphabets import loose, primary
from archipel.ontology.graph import Kind, Node
from archipel.ontology.inflection import LANGUAGES, forms
from archipel.ontology.label_words import Label, label_of
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.draft import Draft
from archipel.store.labels import CURRENT, Use

_MOST_WORDS = 12
"""A longer text is looked up only as it is spelt."""
_LONGEST_ENDING = 5


class Side(IntEnum):
    """Why a node is filed under a key."""

    BASE = 1
    """It is a base concept, and terms find it there."""
    LABEL = 2
    """It is an archive's term or concept, and this is the key of one of its labels."""
    PROBE = 3
    """It is an archive's term or concept, and is matched again when what is there changes."""


class LabelKeys:
    """Reads the index in one state of the catalogue."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue

    def holders(self, side: Side, keys: Collection[str]) -> dict[str, list[int]]:
        query = f"SELECT key, node FROM label_key WHERE side = ? AND key IN {EACH}"
        found = defaultdict(list)
        for key, node in self._catalogue.sql(query, (side, many(keys))):
            found[key].append(node)
        return found

    def nodes(self, keys: Collection[str], *sides: Side) -> set[int]:
        """Returns the nodes that are filed under any of the keys."""
        query = f"SELECT node FROM label_key WHERE side IN {EACH} AND key IN {EACH}"
        return set(self._catalogue.column(query, many(sides), many(keys)))

    def keys(self, nodes: Collection[int]) -> list[tuple[str, int]]:
        """Returns each (key, side) under which one of the nodes is filed."""
        query = f"SELECT DISTINCT key, side FROM label_key WHERE node IN {EACH}"
        return self._catalogue.sql(query, (many(nodes),)).fetchall()

    def base_languages(self) -> list[str]:
        """Returns the languages in which the base is indexed."""
        return self._catalogue.column("SELECT language FROM label_key_language")

    def archive_languages(self) -> dict[str, tuple[str, bool]]:
        """Returns each archive's language, and whether that is known and not just a default."""
        rows = self._catalogue.sql("SELECT * FROM archive_language")
        return {archive: (language, bool(known)) for archive, language, known in rows}


class LabelKeyTables(LabelKeys):
    """Changes the index inside a write."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self._draft = draft

    def remove(self, nodes: Collection[int]) -> None:
        self._draft.sql(f"DELETE FROM label_key WHERE node IN {EACH}", (many(nodes),))

    def add(self, rows: Iterable[tuple[str, int, int]]) -> None:
        """Files each (key, side, node)."""
        self._draft.insert("INSERT OR IGNORE INTO label_key", list(rows))

    def add_base_language(self, language: str) -> None:
        self._draft.sql("INSERT INTO label_key_language VALUES (?)", (language,))

    def set_archive_language(self, archive: str, language: str, known: bool) -> None:
        self._draft.sql(
            "REPLACE INTO archive_language VALUES (?, ?, ?)", (archive, language, known)
        )


def named(catalogue: Catalogue, text: str) -> list[Node]:
    """Returns the concepts and terms with this label's key, unless their qualifiers differ."""
    typed = {language: label_of(text, language) for language in LANGUAGES}
    if not 0 < len(typed["en"].words) <= _MOST_WORDS:
        return []
    index = LabelKeys(catalogue)
    ids = index.nodes([label.key for label in typed.values()], Side.LABEL)
    found = [
        node
        for node in catalogue.nodes(ids).values()
        if node.kind == Kind.TERM and _qualifier_fits(typed["en"], label_of(node.label, "en"))
    ]
    spoken = {"en", *(language for language, _ in index.archive_languages().values())}
    concepts = set()
    for node, spelt, tag in _labels_with_words(catalogue, typed):
        for language in [primary(tag)] if tag else spoken:
            label, wanted = label_of(spelt, language), typed.get(language, typed["en"])
            if label.key == wanted.key and _qualifier_fits(wanted, label):
                concepts.add(node)
    return sorted([*found, *catalogue.nodes(concepts).values()], key=lambda node: node.iri)


def _qualifier_fits(typed: Label, label: Label) -> bool:
    qualifiers = {loose(each.qualifier) for each in (typed, label) if each.qualifier}
    return len(qualifiers) < 2


def _labels_with_words(catalogue: Catalogue, typed: dict[str, Label]) -> list[tuple[int, str, str]]:
    """Returns each (concept, label, language) that may be equal to the typed text.

    It asks the text index, since the base is filed under keys only in the archives' languages.
    """
    words = [word for word in typed["en"].words if word != "and"]
    spellings = [
        {loose(form) for language in typed for form in forms(word, language)} for word in words
    ]
    either = [" OR ".join(f'"{form}"' for form in sorted(each) if form) for each in spellings]
    if not either or not all(either):
        return []
    longest = len(typed["en"].text) + _LONGEST_ENDING * (len(words) + 1)
    return catalogue.sql(
        "SELECT id, label.label, label.language FROM concept_text"
        " CROSS JOIN node ON id = concept_text.rowid CROSS JOIN label ON label.node = id"
        f" WHERE concept_text MATCH ? AND +kind = {Kind.CONCEPT} AND use != {Use.NOTATION}"
        f" AND (length(label.label) <= ? OR label.label GLOB '*[])>]') AND {CURRENT}",
        (" AND ".join(f"({each})" for each in either), longest),
    ).fetchall()
