"""Tracks the statements that files add to existing resources, and those that a reload removes."""

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterator
from itertools import count, takewhile
from pathlib import PurePath

from msgspec.structs import replace

from archipel.converters.literals import nonblank_text
from archipel.converters.sources import names_a_stream
from archipel.ontology.graph import Kind
from archipel.ontology.model import (
    Description,
    Entry,
    Item,
    Link,
    Place,
    Problem,
    Relation,
    Statement,
)
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS
from archipel.store.catalogue import EACH, Catalogue, many

_Said = set[Link | Statement]
_FILING = (DCTERMS + "subject", ARCHIPEL + "subjectText")


class Additions:
    """Keys descriptions by file name, so that a file's new version replaces its old one."""

    def __init__(self, catalogue: Catalogue, archive: str) -> None:
        self._catalogue = catalogue
        self._archive = archive
        self._taken: dict[str, str] = {}
        """The file of this load that each key belongs to."""
        self._names: dict[str, str] = {}
        self._dropped: list[tuple[str, str, str, _Said]] = []
        """Each (resource, earlier file, later file, statements lost)."""

    def keys(self, entries: list[Entry]) -> list[str]:
        """Returns each entry's node key: its IRI, plus archive and file name for a description."""
        keys = [entry.item.iri for entry in entries]
        stems = {
            index: self._stem(entry)
            for index, entry in enumerate(entries)
            if isinstance(entry.item, Description)
        }
        stored: defaultdict[str, dict[str, str]] = defaultdict(dict)
        for stem, key, file in self._catalogue.sql(
            "SELECT value, iri, file FROM json_each(?) CROSS JOIN node"
            " ON iri >= value AND iri < value || '0' CROSS JOIN item ON item.node = node.id",
            (many(set(stems.values())),),
        ):
            if key == stem or key.startswith(stem + "/"):
                stored[stem][key] = file
        for index, stem in stems.items():
            keys[index] = self._choose(stem, entries[index].place.file, stored.get(stem, {}))
        return keys

    def _stem(self, entry: Entry) -> str:
        file = entry.place.file
        if file not in self._names:
            self._names[file] = PurePath(file).name
        return f"{entry.item.iri} {self._archive} {self._names[file]}"

    def _choose(self, stem: str, file: str, stored: dict[str, str]) -> str:
        """Chooses a key. Files of one name get one each, and find it again by the closest path."""

        def likeness(key: str) -> int:
            paths = (reversed(("", *PurePath(path).parts)) for path in (stored[key], file))
            return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(*paths, strict=False))))

        if free := [key for key in stored if self._taken.get(key, file) == file]:
            key = max(free, key=likeness)
        else:
            numbered = (f"{stem}/{number}" if number else stem for number in count())
            key = next(key for key in numbered if self._taken.get(key, file) == file)
        self._taken[key] = file
        return key

    def omitted(self, files: Collection[str], staged: Container[int]) -> dict[str, Entry]:
        """Returns, by key, an empty description for each resource that these files now omit."""
        catalogue = self._catalogue
        rows = catalogue.sql(
            "SELECT id, iri, file FROM node CROSS JOIN item ON item.node = id"
            f" WHERE kind = {Kind.DESCRIPTION} AND archive = ? AND file IN {EACH}",
            # Two pipes with the same name are not versions of one file.
            (self._archive, many(f for f in files if not names_a_stream(f))),
        )
        left = {node: (key, file) for node, key, file in rows if node not in staged}
        items = {node: item for node, item in catalogue.items(left).items() if _said(item)}
        subjects = catalogue.nodes_at({item.iri for item in items.values()})
        emptied = {}
        for node, item in items.items():
            key, file = left[node]
            subject = subjects.get(item.iri)
            place = catalogue.place(subject.id) if subject and subject.id in staged else None
            # Where another file of this load defines the resource, it absorbed what this one says.
            if place is None or place.file == file:
                emptied[key] = Entry(Description(item.iri), Place(file, item.iri))
        return emptied

    def replacing(self, node: int, previous: Item, entry: Entry) -> None:
        """Notes the statements that the entry drops. Call it before the entry is stored."""
        if (gone := _said(previous) - _said(entry.item)) and (was := self._catalogue.place(node)):
            self._dropped.append((previous.iri, was.file, entry.place.file, gone))

    def removals(self) -> Iterator[Problem]:
        """Yields, for each file, how many statements it removed that no other file makes."""
        counts: Counter[tuple[str, str]] = Counter()
        first: dict[tuple[str, str], str] = {}
        for iri, earlier, later, gone in self._dropped:
            ids = self._catalogue.column(
                "SELECT id FROM node WHERE iri >= ?1 AND iri < ?1 || '!'", iri
            )
            if lost := gone.difference(*map(_said, self._catalogue.items(ids).values())):
                counts[earlier, later] += len(lost)
                first.setdefault((earlier, later), iri)
        for (earlier, later), number in counts.items():
            message = f"statements removed that {earlier} made before: {number:,}"
            message += f" (the first about {first[earlier, later]})."
            if earlier != later:
                message += " A file replaces one of the same name. To keep both, load them"
                message += " together or rename one."
            yield Problem(Place(later), "removed-statements", message, count=number)


def files_record(item: Item) -> bool:
    return isinstance(item, Description) and any(s.predicate in _FILING for s in item.statements)


def filing(item: Item) -> Item:
    """Returns a record's description with its subject statements turned into subject links."""
    links = list(item.links)
    for term in (s.object for s in item.statements if s.predicate in _FILING and not s.subject):
        if text := nonblank_text(term):
            links.append(Link(Relation.SUBJECT, label=text.value, language=text.language))
        elif term[0] == "<" and term[1] != "<":
            links.append(Link(Relation.SUBJECT, term[1:-1]))
    return replace(item, links=tuple(links))


def _said(item: Item) -> _Said:
    return {*item.links, *item.statements}
