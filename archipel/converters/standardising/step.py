"""Standardises what the readers yield: applies the dictionary, adds years, then splits slides."""

from collections import Counter
from collections.abc import Iterable, Iterator

from archipel.converters.reading import Reading
from archipel.converters.row_digests import is_stub
from archipel.converters.standardising.dictionary import Dictionary, Variant
from archipel.converters.standardising.surrogates import Split, Stored, Surrogates
from archipel.converters.standardising.years import with_years
from archipel.errors import UsageError
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Entry, Place, Problem, Record, Withdrawal

_EXAMPLES = 5


def as_split(name: str) -> Split:
    if name not in list(Split):
        raise UsageError(f'"{name}" is no way to split. Choose from: {", ".join(Split)}.')
    return Split(name)


def standardise(
    reading: Reading,
    namespace: Namespace,
    variants: Iterable[Variant] = (),
    split: Split = Split.SLIDES,
    stored: Stored | None = None,
) -> Reading:
    """Yields the reading with its records standardised, then the works of slides, then notes."""
    dictionary = Dictionary(variants)
    surrogates = Surrogates(split, namespace, stored)
    unread: Counter[str] = Counter()
    first: dict[str, Place] = {}
    for found in reading:
        if isinstance(found, Entry) and not is_stub(found):
            if isinstance(record := found.item, Record):
                # A row that a note counts, or that a work is made from, loses its digest: it must
                # be converted on every load.
                row_digest = found.row_digest
                if dictionary:
                    replaced = dictionary.replaced.total()
                    record = dictionary.apply(record)
                    row_digest = row_digest if dictionary.replaced.total() == replaced else b""
                    if dictionary.replaced:
                        first.setdefault("dictionary", found.place)
                record, date = with_years(record)
                if date:
                    row_digest = b""
                    unread[date] += 1
                    first.setdefault("unread-date", found.place)
                found = surrogates.take(Entry(record, found.place, found.native, row_digest))
                if surrogates.count:
                    first.setdefault("split", found.place)
            elif isinstance(found.item, Withdrawal):
                surrogates.take(found)
        yield found
    works = list(surrogates.works())
    yield from works
    for code, message, count in _notes(dictionary.replaced, unread, surrogates.count, works):
        yield Problem(first[code], code, message, count=count)


def _notes(
    replaced: Counter[str], unread: Counter[str], images: int, works: list[Entry]
) -> Iterator[tuple[str, str, int]]:
    if count := replaced.total():
        fields = ", ".join(f"{field} {n:,}" for field, n in replaced.most_common())
        yield "dictionary", f"values replaced by the dictionary: {count:,} ({fields}).", count
    if count := unread.total():
        examples = ", ".join(f'"{text[:60]}" ({n:,})' for text, n in unread.most_common(_EXAMPLES))
        message = f"records whose date gives no years: {count:,}, such as {examples}."
        yield "unread-date", f"{message} The dates are kept as written.", count
    if images:
        made = sum(isinstance(entry.item, Record) for entry in works)
        message = f"flat records read as images: {images:,}; works made from them: {made:,}."
        yield "split", f"{message} --split none keeps them whole.", images
