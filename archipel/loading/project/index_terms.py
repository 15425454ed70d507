"""Lists the (field, text) terms under which the record index files a record."""

import re
from collections.abc import Iterator
from functools import lru_cache

from archipel.converters.works import FIELDS, Value, Work
from archipel.ontology.search_keys import field_key
from archipel.store.field_index import Term

ID_PLACE = 2
"""Where the id stands among a record's terms."""

_DERIVED = ("archive", "kind", "id", "year", "century", "concept", "has", "lacks", "text", "name")
"""A source's own column of such a name is indexed as `source_NAME`."""
_YEAR = re.compile(r"-?[0-9]{1,9}")
_MOST_CENTURIES = 10


def terms_of(work: Work, archive: str, headings: list[str]) -> list[Term]:
    """Returns a record's index terms. `headings` are the labels of its subject concepts."""
    terms = [("archive", archive), ("kind", work.kind), ("id", work.id or "-")]
    terms += [("subject", heading) for heading in headings]
    for value in work.values:
        if value.field == "subject":
            text = value.text or ("" if headings else value.iri or value.id)
        else:
            text = value.text or value.iri or value.id
        if text:
            terms.append((_field(value.field), f"{text} {value.unit}" if value.unit else text))
        if value.field == "date":
            terms += _dates(value)
        elif value.field in ("creator", "contributor"):
            terms += _agent(value)
    return [term for term in terms if term[1]]


@lru_cache(maxsize=4096)
def _field(name: str) -> str:
    if name in FIELDS:
        return name
    key = field_key(name) or "unnamed"
    return f"source_{key}" if key in _DERIVED else key


def _agent(value: Value) -> Iterator[Term]:
    for field, several in (("role", value.role), ("nationality", value.nationality)):
        for text in several.split("; "):
            yield field, text
    yield from (("attribution", value.attribution), ("born", value.born), ("died", value.died))


def _dates(value: Value) -> Iterator[Term]:
    if not value.text:
        yield "date", "/".join(dict.fromkeys(filter(None, (value.earliest, value.latest))))
    if not value.type:
        yield from _years(value.earliest, value.latest)


@lru_cache(maxsize=4096)
def _years(*ends: str) -> tuple[Term, ...]:
    """
    >>> _years("1890", "1905-03")
    (('year', '1890/1905'), ('century', '1800/1899'), ('century', '1900/1999'))
    """
    years = [int(found[0]) for end in ends if (found := _YEAR.match(end))]
    if not years:
        return ()
    first, last = min(years), max(years)
    centuries = range(first // 100 * 100, last + 1, 100)
    # A range of millennia says nothing of any one century.
    named = centuries if len(centuries) <= _MOST_CENTURIES else ()
    span = str(first) if first == last else f"{first}/{last}"
    return (("year", span), *(("century", f"{start}/{start + 99}") for start in named))
