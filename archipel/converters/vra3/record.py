"""Turns the named texts of one record into plain values, whatever syntax they came in."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from hashlib import sha256

from msgspec.structs import replace

from archipel.converters.vra.markup import key
from archipel.converters.vra3 import tables
from archipel.converters.work_fields import relation_field
from archipel.converters.works import FIELDS, Shape, Value, Work
from archipel.ontology.model import Native

_FULL_NAME, _NAME = "creatorfullpersonalname", "creatorpersonalname"


@dataclass(frozen=True, slots=True)
class Tagged:
    """A cleaned text under its dotted name. Texts inside one element share a `group`."""

    name: str
    text: str
    group: int = 0
    language: str = ""
    vocabulary: str = ""


@dataclass(frozen=True, slots=True)
class RawRecord:
    """A parsed record. `kind` is its name in the markup, and `outer` the enclosing record's id."""

    texts: Sequence[Tagged]
    line: int
    native: Native
    kind: str = ""
    outer: str = ""

    @property
    def stated_id(self) -> str:
        """The id in the file. One inside another element counts only if the record has none."""
        texts = sorted(self.texts, key=lambda tagged: bool(tagged.group))
        ids = {key(tagged.name): tagged.text for tagged in reversed(texts)}
        return next((ids[name] for name in tables.IDS if name in ids), "")

    @property
    def id(self) -> str:
        """The stated id, or else a digest of the content that ignores how the file was saved."""
        if stated := self.stated_id:
            return stated
        content = [self.outer, *sorted((key(tagged.name), tagged.text) for tagged in self.texts)]
        return "record-" + sha256(ascii(content).encode()).hexdigest()[:20]


def work_of(raw: RawRecord, is_id: Callable[[str], bool]) -> tuple[Work, list[str]]:
    """Returns the work, and the names that no table has. `is_id` knows the ids in the file."""
    kind = tables.KINDS.get(key(raw.kind), "Work")
    values: dict[int, Value] = {}
    unknown = []
    has_short_name = any(key(tagged.name) == _NAME for tagged in raw.texts)
    for position, tagged in enumerate(raw.texts):
        name = key(tagged.name)
        if name == tables.RECORD_TYPE and key(tagged.text) in tables.KINDS:
            kind = tables.KINDS[key(tagged.text)]
        elif name in tables.IDS:
            values[position] = Value("identifier", tagged.text)
        elif name not in tables.DETAILS:
            row = None if name == _FULL_NAME and has_short_name else _row(tagged.name)
            if row is None and name not in tables.NAMES:
                unknown.append(tagged.name)
            values[position] = replace(
                row or _kept(tagged),
                text=tagged.text,
                language=tagged.language,
                vocabulary=tagged.vocabulary,
            )
    _attach_details(raw.texts, values)
    found = [_linked(value, is_id) for _, value in sorted(values.items())]
    if raw.outer:
        found.append(Value("image_of" if kind == "Image" else "part_of", id=raw.outer))
    return Work(raw.id, tuple(found), kind), unknown


def _row(name: str) -> Value | None:
    element, _, qualifier = name.partition(".")
    if key(name) in tables.VALUES:
        return tables.VALUES[key(name)]
    if key(element) in tables.OPEN_ENDED:
        return replace(tables.CORE[key(element)], type=qualifier.lower())
    return None


def _kept(tagged: Tagged) -> Value:
    # A capital keeps the name apart from those of the fields, whatever its case in the file.
    return Value(tagged.name.replace("_", " ").title(), tagged.text)


def _attach_details(texts: Sequence[Tagged], values: dict[int, Value]) -> None:
    owners: defaultdict[tuple[str, str, int | None], list[int]] = defaultdict(list)
    for position, value in values.items():
        for group in (texts[position].group, None):
            owners[value.field, value.extent, group].append(position)
    details: defaultdict[tuple[str, str, str, int], list[int]] = defaultdict(list)
    for position, tagged in enumerate(texts):
        if row := tables.DETAILS.get(key(tagged.name)):
            details[*row, tagged.group].append(position)
    said: defaultdict[tuple[int, str], list[str]] = defaultdict(list)
    for (field, detail, extent, group), positions in details.items():
        found = owners[field, extent, group] or owners[field, extent, None]
        for number, position in enumerate(positions):
            if not found:
                values[position] = _kept(texts[position])
            else:
                said[found[_owner(number, positions, found)], detail].append(texts[position].text)
    for (owner, detail), parts in said.items():
        joined = "; ".join(filter(None, [getattr(values[owner], detail), *parts]))
        values[owner] = replace(values[owner], **{detail: joined})


def _owner(number: int, details: list[int], owners: list[int]) -> int:
    """Returns which value a detail belongs to: the one before it, unless they are listed apart."""
    if len(details) == len(owners) and (details[0] > owners[-1] or details[-1] < owners[0]):
        return number
    following = bisect(owners, details[number])
    return min(following, len(owners) - 1) if details[0] < owners[0] else following - 1


def _linked(value: Value, is_id: Callable[[str], bool]) -> Value:
    if value.field not in FIELDS or FIELDS[value.field].shape is not Shape.RELATION:
        return value
    if field := relation_field(value.type):
        value = replace(value, field=field, type="")
    # An image is of a work wherever that is catalogued; other relations may just name something.
    if is_id(value.text) or (value.field == "image_of" and " " not in value.text):
        return replace(value, text="", id=value.text)
    return value
