"""Answers a network query that names no concept with the results of the record search."""

from collections.abc import Collection, Sequence

from archipel.ontology.search_keys import WORD, key_of
from archipel.queries.field_values import values_of
from archipel.queries.filings import repeated_units
from archipel.queries.find import Found, Hit, checked_field, count_by_match, with_units
from archipel.queries.records.record_search import matching
from archipel.reasoning.network import Match
from archipel.store.catalogue import Catalogue

_MATCH = Match.MENTIONED.name.lower()


def text_hits(
    catalogue: Catalogue,
    texts: Sequence[str],
    *,
    limit: int | None,
    offset: int,
    collapse: bool,
    field: str | None,
    matches: Collection[str] | None,
) -> Found:
    """Finds this node's records that meet any of the texts, most relevant first."""
    words = [word for text in texts for word in WORD.findall(key_of(text))]
    if field := checked_field(field):
        texts = [" ".join(f'{field}:"{word}"' for word in WORD.findall(text)) for text in texts]
    found = (matching(catalogue, text, None, False) for text in texts if text.strip())
    records = list(dict.fromkeys(record for each in found for record in each))
    if collapse:
        repeated = repeated_units(catalogue, set(records), set())
        records = [record for record in records if record not in repeated]
    counts = count_by_match([(Match.MENTIONED, len(records))])
    if matches is not None and _MATCH not in matches:
        records = []
    page = records[offset:][:limit]
    nodes, values = catalogue.nodes(page), values_of(catalogue, page)
    hits = []
    for record in (nodes[node] for node in page):
        where = field or _field_with(values[record.id], words)
        why = f"The {where.replace('_', ' ')} has the words searched for."
        held = (record.iri, record.label, record.archive or "")
        hits.append(Hit(*held, "", _MATCH, [], why, field=where))
    return Found(len(records), with_units(catalogue, hits), [], [], [], counts=counts)


def _field_with(values: dict[str, list[str]], words: list[str]) -> str:
    """Returns the field that has most of the words, or `text` if none has one as it was typed."""
    having = {name: key_of(" ".join(texts)) for name, texts in values.items()}
    counts = {name: sum(word in text for word in words) for name, text in having.items()}
    best = max(counts, key=lambda name: (counts[name], name == "title"), default="")
    return best if counts.get(best) else "text"
