"""Reads the VRA Core 4 CSV template, in which a row holds an image and the work that it shows.

Each half of a row is put into VRA's own XML elements, so that it says what the XML would.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lxml import etree

from archipel.converters.reading import Options, Reading
from archipel.converters.tables.identity import content_id
from archipel.converters.tables.layout import column_key
from archipel.converters.tables.rows import Row, Table, Tally
from archipel.converters.vra.identity import Directory
from archipel.converters.vra.record import RecordReader
from archipel.converters.xmlrecords import Element
from archipel.ontology.model import Entry, Native, Problem
from archipel.ontology.terms import clean, fold

_TERMS = "culturalContext|material|stylePeriod|technique|worktype"
_SETS = f"{_TERMS}|agent|date|description|inscription|location|measurements|relation|rights"
_SETS += "|source|stateEdition|subject|textref|title"

# A column's name after WORK_ or IMAGE_, and where its value goes. `#` is the element's number,
# `[…]` tells elements of one name apart, and `{0}` is the first part of the name in brackets.
_COLUMNS = {
    "Href": "@href",
    "Filename": "@refid",
    "LocalRepoName": "@source",
    "VendorName": "sourceSet/source[vendor]/name",
    "VendorID": "sourceSet/source[vendor]/refid",
    "DescriptionSource": "descriptionSet/description/@source",
    "DescriptionDisplay": "descriptionSet/description",
    f"({_SETS})Display": "{0}Set/display",
    f"({_SETS})Notes": "{0}Set/notes",
    "Title(Pref|Alt|)": "titleSet/title[{0}]",
    "Title(Pref|Alt|)Type": "titleSet/title[{0}]/@type",
    "Agent#(name|role|attribution)": "agentSet/agent[{0}]/{1}",
    "Agent#Name(type|vocab|refid)": "agentSet/agent[{0}]/name/@{1}",
    "Date#Type": "dateSet/date[{0}]/@type",
    "(earliest|latest)Date#": "dateSet/date[{1}]/{0}Date",
    "Location#Type": "locationSet/location[{0}]/@type",
    "Location#(Name|Geo)": "locationSet/location[{0}]/name[{1}]",
    "Location#(Name|Geo)(vocab|refid)": "locationSet/location[{0}]/name[{1}]/@{2}",
    "Location#ObjRefID": "locationSet/location[{0}]/refid",
    "Measurements#Value#": "measurementsSet/measurements[{0}.{1}]",
    "Measurements#Type#": "measurementsSet/measurements[{0}.{1}]/@type",
    "RelatedWork#": "relationSet/relation[{0}]",
    "RelationType#": "relationSet/relation[{0}]/@type",
    "RightsType": "rightsSet/rights/@type",
    "RightsHolder": "rightsSet/rights/rightsHolder",
    "RightsText": "rightsSet/rights/text",
    "SourceValue": "sourceSet/source/name",
    "SourceType": "sourceSet/source/name/@type",
    "Subject#": "subjectSet/subject[{0}]/term",
    "Subject(type|vocab|refid)#": "subjectSet/subject[{1}]/term/@{0}",
    "Textref(name|refid)": "textrefSet/textref/{0}",
    "Textref(name|refid)Type": "textrefSet/textref/{0}/@type",
    f"({_TERMS})#": "{0}Set/{0}[{1}]",
    f"({_TERMS})#(vocab|refid)": "{0}Set/{0}[{1}]/@{2}",
    f"({_TERMS})(vocab|refid)#": "{0}Set/{0}[{2}]/@{1}",
}
_PATTERNS = [(re.compile(n.lower().replace("#", r"(\d*)")), path) for n, path in _COLUMNS.items()]
_WORK_ID, _IMAGE_ID = "workid", "imageaccessionid"
_shared_measure = re.compile(r"(measurements\d*)(unit|extent)").fullmatch
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _half(column: str) -> tuple[str, str]:
    """Returns which half a column describes, work or image, and the rest of its name."""
    key = column_key(column)
    kind = "image" if key.startswith("image") else "work"
    return kind, key.removeprefix(kind)


def _path(name: str) -> str:
    for pattern, path in _PATTERNS:
        if found := pattern.fullmatch(name):
            return path.format(*found.groups())
    return ""


def is_template_column(column: str) -> bool:
    key = column_key(column)
    is_prefixed = key.startswith(("work", "image"))
    return key in (_WORK_ID, _IMAGE_ID) or (is_prefixed and bool(_path(_half(column)[1])))


def is_template(columns: Sequence[str]) -> bool:
    """Returns whether most columns are the template's. Its unused ones are often deleted."""
    telling = [c for c in columns if is_template_column(c)]
    own = any(re.search("display$|titlepref|agent1name", column_key(c)) for c in telling)
    return own and 2 * len(telling) > len(columns)


@dataclass(slots=True)
class _Half:
    kind: str
    id: str
    rows: list[Row]
    cells: dict[str, str]
    partners: dict[str, None] = field(default_factory=dict)


class _Works(Directory):
    """A directory that reads no file, since the template's ids are settled beforehand."""

    def __init__(self) -> None:
        pass

    def targets(self, stated: dict[str, str], citing: str) -> list[str]:
        return [stated["relids"]] if "relids" in stated else []


def read(table: Table, options: Options) -> Reading:
    halves: dict[str, _Half] = {}
    tally = Tally()
    for row in table:
        if isinstance(row, Problem):
            yield row
            continue
        found = [halves.setdefault(half.id, half) for half in _halves(row, halves, tally)]
        for half, partner in zip(found, reversed(found), strict=True):
            if half is not partner:
                half.partners[partner.id] = None
    named: defaultdict[str, set[str]] = defaultdict(set)
    for half in halves.values():
        for column, value in half.cells.items():
            if column_key(column) in (_WORK_ID, "worktitlepref", "worktitledisplay"):
                named[fold(clean(value))].add(half.id)
    for half in halves.values():
        reader = RecordReader(_element(half, named), _Works(), options)
        yield Entry(reader.read(None), half.rows[0].place, _native(half.rows))
        for code, message in reader.draft.notes:
            tally.add(half.rows[0].place, code, message)
    yield from tally.problems()


def _halves(row: Row, known: dict[str, _Half], tally: Tally) -> Iterator[_Half]:
    for kind, id_key in (("work", _WORK_ID), ("image", _IMAGE_ID)):
        cells = {column: value for column, value in row.cells.items() if _half(column)[0] == kind}
        if not cells:
            continue
        by_key = {column_key(column): value for column, value in cells.items()}
        stated = clean(by_key.get(id_key) or by_key.get("imagefilename", ""))
        if not stated:
            message = f"the {kind} has no id, so its IRI comes from its content."
            tally.add(row.place, "table-no-id", message)
        prefix = f"{kind[0]}_"
        half = _Half(
            kind, prefix + (stated.removeprefix(prefix) or content_id(cells)), [row], cells
        )
        if earlier := known.get(half.id):
            earlier.rows.append(row)
            for column, value in cells.items():
                if earlier.cells.setdefault(column, value) != value:
                    message = f"{column} differs from an earlier row of this {kind}, which is used."
                    tally.add(row.place, "table-rows-differ", message)
        yield half


def _native(rows: list[Row]) -> Native:
    first = rows[0].native
    more = b"".join(row.native.content[row.header_size :] for row in rows[1:])
    return Native(first.format, first.encoding, first.content + more)


def _element(half: _Half, named: dict[str, set[str]]) -> Element:
    record = etree.Element(half.kind, id=_NOT_XML.sub(" ", half.id))
    made: dict[str, Element] = {}

    def put(path: str, value: str) -> None:
        element, so_far = record, ""
        for step in path.split("/"):
            if step.startswith("@"):
                element.set(step[1:], _NOT_XML.sub(" ", value))
                return
            so_far += "/" + step
            if so_far not in made:
                made[so_far] = etree.SubElement(element, step.partition("[")[0])
            element = made[so_far]
        element.text = _NOT_XML.sub(" ", value)

    values = {_half(column)[1]: value for column, value in half.cells.items()}
    for column, value in half.cells.items():
        name = _half(column)[1]
        if path := _path(name):
            put(path, value)
            if measure := re.match(r"(measurements\d*)value", name):
                for shared in ("unit", "extent"):
                    put(f"{path}/@{shared}", values.get(measure[1] + shared, ""))
            elif name in ("titlepref", "titlealt"):
                put(f"{path}/@pref", str(name == "titlepref").lower())
            elif name.startswith("relatedwork"):
                others = named.get(fold(clean(value)), set()) - {half.id}
                if len(others) == 1:
                    put(f"{path}/@relids", min(others))
        elif column_key(column) not in (_WORK_ID, _IMAGE_ID) and not _shared_measure(name):
            put(f"column[{len(made)}]", value)
            record[-1].set("type", _NOT_XML.sub(" ", column))
    for number, partner in enumerate(half.partners):
        path = f"relationSet/relation[partner {number}]"
        put(f"{path}/@type", "imageIs" if half.kind == "work" else "imageOf")
        put(f"{path}/@relids", partner)
    return record
