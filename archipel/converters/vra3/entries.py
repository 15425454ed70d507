"""Makes the entries and notes of a file from its raw records."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache

from archipel.converters.reading import Options, Reading, Source
from archipel.converters.vra3.record import RawRecord, work_of
from archipel.converters.works import build_record
from archipel.errors import InputError
from archipel.ontology.model import Entry, Place, Problem

Parser = Callable[[Source, Options], Iterator[RawRecord | Problem]]

_MOST_NAMED = 20


def entries(source: Source, options: Options, parse: Parser) -> Reading:
    """Yields a file's entries and notes. It parses twice only if a relation may cite an id."""

    @cache
    def ids() -> set[str]:
        found = set()
        # The main pass reports a fault, once it has yielded the records before it.
        with suppress(InputError):
            for raw in parse(source, options):
                if isinstance(raw, RawRecord):
                    found.add(raw.stated_id)
        return found

    unknown: Counter[str] = Counter()
    for raw in parse(source, options):
        if isinstance(raw, Problem):
            yield raw
            continue
        work, names = work_of(raw, lambda text: text in ids())
        unknown.update(name.title() for name in names)
        stated = raw.stated_id
        place = Place(source.name, f"line {raw.line}" + (f" (id {stated})" if stated else ""))
        yield Entry(build_record(work, options), place, raw.native)
        if not stated:
            message = "no id, so the IRI comes from the content; add one to correct it later."
            yield Problem(place, "vra-no-id", message)
    if unknown:
        listed = ", ".join(name[:60] for name, _ in unknown.most_common(_MOST_NAMED))
        more = " and others" if len(unknown) > _MOST_NAMED else ""
        message = f"not in VRA Core 3.0, so kept under their own names: {listed}{more}."
        yield Problem(Place(source.name), "unknown-element", message, count=unknown.total())
