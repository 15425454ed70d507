"""Statements that a file adds to a resource: where they are kept, and which a load takes away."""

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
    """A file's new version replaces its old one. It is known by its name, since folders move."""

    def __init__(self, catalogue: Catalogue, archive: str) -> None:
        self._catalogue = catalogue
        self._archive = archive
        self._taken: dict[str, str] = {}
        """The file of this load that each key belongs to."""
        self._names: dict[str, str] = {}
        self._dropped: list[tuple[str, str, str, _Said]] = []
        """Each resource, the file that spoke of it, the file that replaced that, and the loss."""

    def keys(self, entries: list[Entry]) -> list[str]:
        """The key of each entry's node: its IRI or, for a description, one for it and its file."""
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
        """Namesakes in one load get a key each, and later find theirs by the likest path."""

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
        """By key, an empty description for each resource that one of these files left out."""
        catalogue = self._catalogue
        rows = catalogue.sql(
            "SELECT id, iri, file FROM node CROSS JOIN item ON item.node = id"
            f" WHERE kind = {Kind.DESCRIPTION} AND archive = ? AND file IN {EACH}",
            # Two pipes of one name are no versions of each other.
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
        """Call this while the catalogue still holds the previous description."""
        if (gone := _said(previous) - _said(entry.item)) and (was := self._catalogue.place(node)):
            self._dropped.append((previous.iri, was.file, entry.place.file, gone))

    def removals(self) -> Iterator[Problem]:
        """For each file, how many statements it took away that nothing else makes."""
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
    """The description of a record, with its subjects as the links that the record's own are."""
    links = list(item.links)
    for term in (s.object for s in item.statements if s.predicate in _FILING and not s.subject):
        if text := nonblank_text(term):
            links.append(Link(Relation.SUBJECT, label=text.value, language=text.language))
        elif term[0] == "<" and term[1] != "<":
            links.append(Link(Relation.SUBJECT, term[1:-1]))
    return replace(item, links=tuple(links))


def _said(item: Item) -> _Said:
    return {*item.links, *item.statements}
