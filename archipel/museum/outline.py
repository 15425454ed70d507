"""Reads and edits the ordered lists that child and successor links form in a scenario or book."""

from collections.abc import Collection, Sequence

from archipel.museum.model import Kind, Link, LinkType, SimpleObject
from archipel.museum.objects import Objects
from archipel.museum.rules import STRUCTURAL

_LINKS = """SELECT s.id, l.type, t.simple FROM simple_object s
    JOIN compound_object c ON c.simple = s.id JOIN object_link l ON l.compound = c.id
    JOIN compound_object t ON t.id = l.target WHERE s.id = ?1 OR s.whole = ?1 ORDER BY l.position"""


class Outline:
    """The parts of a scenario or book, as they were when read. Ids are those of simple objects."""

    def __init__(self, objects: Objects, whole: SimpleObject) -> None:
        self.whole = whole
        self.parts = {part.id: part for part in objects.select("o.whole = :id", id=whole.id)}
        self._targets: dict[tuple[str, str], list[str]] = {}
        self._before: dict[str, tuple[str, LinkType]] = {}
        for source, type, target in objects.people.execute(_LINKS, (whole.id,)):
            self._targets.setdefault((source, type), []).append(target)
            if type in STRUCTURAL:
                self._before[target] = source, LinkType(type)

    @classmethod
    def around(cls, objects: Objects, part: SimpleObject) -> "Outline":
        return cls(objects, objects.get(part.whole) if part.whole else part)

    def targets(self, id: str, type: LinkType) -> list[str]:
        return self._targets.get((id, type), [])

    def children(self, id: str, kinds: Collection[Kind] = tuple(Kind)) -> list[SimpleObject]:
        found = []
        following = [c for c in self.targets(id, LinkType.CHILD) if self.parts[c].kind in kinds]
        while following:
            found.append(self.parts[following[0]])
            following = self.targets(following[0], LinkType.SUCCESSOR)
        return found

    def pages(self) -> list[SimpleObject]:
        return self.children(self.whole.id, {Kind.PAGE})

    def before(self, id: str) -> tuple[str, LinkType] | None:
        return self._before.get(id)

    def parent(self, id: str) -> str | None:
        """Returns the id of a part's parent, or None if the part is in no list."""
        while (step := self.before(id)) and step[1] == LinkType.SUCCESSOR:
            id = step[0]
        return step[0] if step else None


def insert(
    objects: Objects, parent: str, siblings: Sequence[SimpleObject], id: str, position: int | None
) -> None:
    """Inserts a part among its siblings at a position from 1, or with None at the end."""
    index = len(siblings) if position is None else min(max(position - 1, 0), len(siblings))
    following = siblings[index].id if index < len(siblings) else None
    if index:
        relink(objects, siblings[index - 1].id, LinkType.SUCCESSOR, following, id)
    else:
        relink(objects, parent, LinkType.CHILD, following, id)
    relink(objects, id, LinkType.SUCCESSOR, None, following)


def cut(objects: Objects, outline: Outline, id: str) -> None:
    """Takes a part out of its list, and links its predecessor to its successor."""
    following = next(iter(outline.targets(id, LinkType.SUCCESSOR)), None)
    relink(objects, id, LinkType.SUCCESSOR, following, None)
    if before := outline.before(id):
        relink(objects, *before, id, following)


def relink(objects: Objects, id: str, type: LinkType, old: str | None, new: str | None) -> None:
    """Takes away the link to `old` and adds one to `new`, where each is given."""
    if old or new:
        own = objects.compound(_placed(objects, id))
        gone = Link(type, _placed(objects, old)) if old else None
        added = [Link(type, _placed(objects, new))] if new else []
        objects.link(own.id, None, [link for link in own.links if link != gone] + added)


def _placed(objects: Objects, simple: str) -> str:
    query = "SELECT id FROM compound_object WHERE simple = ?"
    row = objects.people.execute(query, (simple,)).fetchone()
    return str(row[0]) if row else objects.place(simple).id
