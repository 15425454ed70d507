"""Detects the language of an archive's untagged terms and labels."""

from collections import Counter

from archipel.ontology.alphabets import loose, primary
from archipel.ontology.graph import BASE, Kind
from archipel.ontology.iris import archive_iri
from archipel.reasoning.matching.names import likely_language
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.labels import Use

_SAMPLE = 200
_LABEL_VOTES = 2
_LEAD_OVER_ENGLISH = 5
"""A word or two may be French by chance, as "chair" and "pain" are."""


def archive_language(catalogue: Catalogue, archive: str) -> tuple[str, bool]:
    """Returns the likely language, and whether anything points to it.

    A sample of fixed size votes: by its language tags, by the base labels that it equals, and by
    its function words and those of titles.
    """
    texts = _sample(catalogue, archive)
    votes = Counter(primary(language) for _, language in texts if language)
    untagged = [text for text, language in texts if not language]
    for languages in _languages_in_base(catalogue, untagged):
        votes.update(dict.fromkeys({"en"} & languages or languages, _LABEL_VOTES))
    query = "SELECT label FROM node WHERE kind = ? AND archive = ? LIMIT ?"
    titles = catalogue.column(query, Kind.RECORD, archive, _SAMPLE // 2)
    running = [text.lower().split() for text in (*untagged, *titles)]
    votes.update(map(likely_language, running))
    votes[likely_language([word for words in running for word in words])] += _LEAD_OVER_ENGLISH + 1
    del votes[""]

    english = votes.pop("en", 0)
    other = min(votes, key=lambda language: (-votes[language], language), default="")
    has_english = _has_labels(catalogue, "en")
    if votes[other] > english + (_LEAD_OVER_ENGLISH if has_english else 0):
        return other, True
    if english or has_english:
        return "en", english >= max(votes[other], 1)
    return _a_base_language(catalogue), False


def _sample(catalogue: Catalogue, archive: str) -> list[tuple[str, str]]:
    start = f"{archive_iri(archive)}/term/"
    terms = catalogue.sql(
        "SELECT label, language FROM node WHERE iri > ? AND iri < ? AND +kind = ?"
        " ORDER BY iri LIMIT ?",
        (start, start + "\x7f", Kind.TERM, _SAMPLE),
    )
    labels = catalogue.sql(
        "SELECT label, language FROM label WHERE use = ?"
        " AND node IN (SELECT id FROM node WHERE kind = ? AND archive = ? LIMIT ?)",
        (Use.PREFERRED, Kind.CONCEPT, archive, _SAMPLE),
    )
    return [*terms, *labels]


def _languages_in_base(catalogue: Catalogue, texts: list[str]) -> list[set[str]]:
    """Returns, for each text that is a base concept's label, the languages in which it is."""
    rows = catalogue.column(
        "SELECT group_concat(DISTINCT alphabet) FROM label CROSS JOIN node ON id = label.node"
        f" WHERE key IN {EACH} AND key != '' AND +archive = ? GROUP BY key",
        many(map(loose, texts)),
        BASE,
    )
    return [set(row.split(",")) for row in rows]


def _has_labels(catalogue: Catalogue, language: str) -> bool:
    query = "SELECT 1 FROM label WHERE alphabet = ? AND filing IS NOT NULL LIMIT 1"
    return bool(catalogue.column(query, language))


def _a_base_language(catalogue: Catalogue) -> str:
    """Returns the commonest language of the first base concepts, or else English."""
    tags = catalogue.column(
        "SELECT alphabet FROM label WHERE alphabet != ''"
        " AND node IN (SELECT id FROM node WHERE kind = ? AND archive = ? LIMIT ?)"
        " GROUP BY 1 ORDER BY count(*) DESC, 1",
        Kind.CONCEPT,
        BASE,
        _SAMPLE,
    )
    return str(tags[0]) if tags else "en"
