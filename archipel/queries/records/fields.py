"""Lists the fields that can be searched, and counts the records that have each."""

from dataclasses import dataclass

from archipel.converters.work_fields import FIELDS
from archipel.errors import UsageError
from archipel.ontology.search_keys import field_key
from archipel.store.catalogue import Catalogue

_ALWAYS = ("archive", "kind", "id")
_DERIVED = ("year", "century", "role", "attribution", "nationality", "born", "died")


@dataclass(frozen=True, slots=True)
class Coverage:
    """An archive's use of fields: `fields` tells how many of its records have each."""

    archive: str
    records: int
    fields: dict[str, int]


def coverage(catalogue: Catalogue) -> list[Coverage]:
    """Returns the field counts of each archive that has records, from the stored totals."""
    counts: dict[str, dict[str, int]] = {}
    query = "SELECT * FROM field_coverage ORDER BY archive, records DESC, field"
    for archive, field, records in catalogue.sql(query):
        counts.setdefault(archive, {})[field] = records
    return [
        Coverage(archive, own["kind"], {f: n for f, n in own.items() if f not in _ALWAYS})
        for archive, own in counts.items()
    ]


def searchable(catalogue: Catalogue) -> set[str]:
    """Returns the standard fields, whether in use or not, and the archives' own fields."""
    return {*FIELDS, *_ALWAYS, *_DERIVED, *in_use(catalogue)}


def in_use(catalogue: Catalogue) -> dict[str, int]:
    """Returns how many records have each field, by the field's name."""
    query = "SELECT field, sum(records) FROM field_coverage GROUP BY field ORDER BY field"
    return dict(catalogue.sql(query))


def field_named(catalogue: Catalogue, name: str) -> str:
    if (field := field_key(name)) not in searchable(catalogue):
        known = ", ".join(in_use(catalogue)) or "none yet"
        raise UsageError(f'There is no field "{name}". The fields in use are: {known}.')
    return field
