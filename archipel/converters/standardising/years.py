"""Gives a record the years of its making, as integers beside the dates that it states."""

import re
from functools import lru_cache

from msgspec.structs import replace

from archipel.converters.literals import text_of
from archipel.converters.standardising.dates import LAST_YEAR, Years, read_date
from archipel.ontology.model import Record, Statement
from archipel.ontology.namespaces import ARCHIPEL, DC, DCTERMS, VRA, XSD
from archipel.ontology.terms import literal

_EARLIEST, _LATEST = ARCHIPEL + "earliestYear", ARCHIPEL + "latestYear"
_APPROXIMATE = ARCHIPEL + "approximateDate"
_DERIVED = frozenset({_EARLIEST, _LATEST, _APPROXIMATE})
_START, _END, _WORDING = VRA + "startDate", VRA + "endDate", DCTERMS + "date"
_PRECISIONS = (ARCHIPEL + "startPrecision", ARCHIPEL + "endPrecision")

DISPLAYED = (VRA + "dateCreated", DCTERMS + "created", _WORDING, DC + "date")
EVENTS = tuple(VRA + name for name in ("wasCreated", "wasProduced", "wasDesigned", "wasPublished"))
"""The events that can date a record, in order of preference."""

_READ = _DERIVED | {*DISPLAYED, *EVENTS, _START, _END, *_PRECISIONS}
_ISO = re.compile(r"(-?\d{1,6})(?:-\d\d(?:-\d\d(?:[T ].*)?)?)?")


def years_of(record: Record) -> Years | None:
    """Returns the years that standardisation gave the record."""
    said = {s.predicate: text_of(s.object).value for s in record.statements if _is_derived(s)}
    earliest, latest = (_stated(said.get(end, "")) for end in (_EARLIEST, _LATEST))
    if not earliest and not latest:
        return None
    first, last = earliest.earliest if earliest else None, latest.latest if latest else None
    return Years(first, last, _APPROXIMATE in said)


def without_years(record: Record) -> Record:
    return replace(record, statements=tuple(s for s in record.statements if not _is_derived(s)))


def with_years(record: Record) -> tuple[Record, str]:
    """Returns the record with its years, and its date as written if that could not be read."""
    dating = tuple([statement for statement in record.statements if statement.predicate in _READ])
    derived, unread = _derive(dating)
    if not derived:
        return record, unread
    if any(map(_is_derived, dating)):
        record = without_years(record)
    return replace(record, statements=record.statements + derived), ""


@lru_cache(maxsize=16384)
def _derive(dating: tuple[Statement, ...]) -> tuple[tuple[Statement, ...], str]:
    """Returns the statements of the years, unless they are there, and the date if it is unread."""
    said: dict[tuple[str, str], list[str]] = {}
    for statement in dating:
        said.setdefault((statement.subject, statement.predicate), []).append(statement.object)

    def texts(subjects: list[str], *predicates: str) -> list[str]:
        terms = (t for s in subjects for p in predicates for t in said.get((s, p), ()))
        return [text for term in terms if (text := text_of(term).value)]

    written = texts([""], *DISPLAYED)
    kinds = EVENTS[:2] if written else EVENTS
    events = next((said["", kind] for kind in kinds if ("", kind) in said), [])
    written += texts(events, _WORDING)
    starts, ends = texts(events, _START), texts(events, _END)
    years = _combined(tuple(written), tuple(starts), tuple(ends))
    if years is None:
        return (), min(written + starts + ends, default="")
    if "circa" in texts(events, *_PRECISIONS):
        years = Years(years.earliest, years.latest, approximate=True)
    return () if years_of(Record("", statements=dating)) == years else _statements(years), ""


def _is_derived(statement: Statement) -> bool:
    return statement.predicate in _DERIVED and not statement.subject


@lru_cache(maxsize=65536)
def _combined(
    written: tuple[str, ...], starts: tuple[str, ...], ends: tuple[str, ...]
) -> Years | None:
    """Combines a record's dates into one range. A stated start or end outranks one from text."""
    read = [years for text in written if (years := read_date(text))]
    firsts = [years.earliest for years in read if years.earliest]
    lasts = [years.latest for years in read if years.latest]
    stated_firsts = [y.earliest for text in starts if (y := _stated(text)) and y.earliest]
    stated_lasts = [y.latest for text in ends if (y := _stated(text)) and y.latest]
    for begun, ended in ((stated_firsts or firsts, stated_lasts or lasts), (firsts, lasts)):
        earliest, latest = min(begun, default=None), max(ended, default=None)
        if (earliest or latest) and not (earliest and latest and earliest > latest):
            return Years(earliest, latest, any(years.approximate for years in read))
    return None


def _stated(text: str) -> Years | None:
    """Reads one end of a range, in which "1901-11" is a month and "79" a year."""
    if found := _ISO.fullmatch(text):
        year = int(found[1])
        return Years(year, year) if year and year <= LAST_YEAR else None
    return read_date(text)


@lru_cache(maxsize=65536)
def _statements(years: Years) -> tuple[Statement, ...]:
    # Oxigraph rewrites any other spelling of a number, which an export would then show.
    ends = ((_EARLIEST, years.earliest), (_LATEST, years.latest))
    said = [Statement(p, literal(str(year), datatype=XSD + "integer")) for p, year in ends if year]
    if years.approximate:
        said.append(Statement(_APPROXIMATE, literal("true", datatype=XSD + "boolean")))
    return tuple(said)
