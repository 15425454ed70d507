"""Lists one page of a collection's members, as a gallery or along a timeline."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import StrEnum

from archipel.errors import NotFoundError, UsageError
from archipel.museum.collections.criteria import Criteria
from archipel.museum.collections.timeline import Timeline, first_years, timeline
from archipel.queries.browse.references import Page, Reference, reference, references
from archipel.queries.field_values import values_of
from archipel.store.catalogue import Catalogue

PAGE_SIZE = 48


class Layout(StrEnum):
    GALLERY = "gallery"
    TIMELINE = "timeline"


@dataclass(frozen=True, slots=True)
class Member:
    record: Reference
    creators: list[str]
    dates: list[str]
    year: int | None
    """Where the timeline places it. None in the gallery, and if it is undated."""
    medium: str | None
    """The id of a medium that has a thumbnail, and that the visitor may see."""
    image_url: str | None


@dataclass(frozen=True, slots=True)
class Contents:
    """A page of members. `fault` says why the criteria now fail, such as a withdrawn concept."""

    criteria: Criteria
    concepts: list[Reference]
    members: Page[Member]
    timeline: Timeline | None
    fault: str | None


def contents(
    catalogue: Catalogue,
    criteria: Criteria,
    thumbnails: Callable[[list[str]], dict[str, str]],
    *,
    layout: Layout,
    pictured: Collection[str],
    among: Collection[str] | None,
    limit: int,
    offset: int,
) -> Contents:
    """Returns a page of members, or of those `among` some IRIs. Galleries put `pictured` first."""
    if offset < 0 or limit < 0:
        raise UsageError("The limit and the offset cannot be negative.")
    try:
        nodes, fault = criteria.members(catalogue), None
    except (UsageError, NotFoundError) as error:
        nodes, fault = [], str(error)
    if among is not None:
        chosen = {node.id for node in catalogue.nodes_at(among).values()}
        nodes = [node for node in nodes if node in chosen]
    years, line = {}, None
    if layout == Layout.TIMELINE:
        years = first_years(catalogue, nodes)
        line = timeline(years, len(nodes))
        nodes = [*years, *(node for node in nodes if node not in years)]
    elif first := {node.id for node in catalogue.nodes_at(pictured).values()}:
        nodes.sort(key=first.__contains__, reverse=True)
    shown = nodes[offset : offset + limit]
    records, values = references(catalogue, shown), values_of(catalogue, shown)
    media, members = thumbnails([record.iri for record in records]), []
    for node, record in zip(shown, records, strict=True):
        own = values[node]
        pictures = (media.get(record.iri), next(iter(own["image_url"]), None))
        members.append(Member(record, own["creator"], own["date"], years.get(node), *pictures))
    known = catalogue.nodes_at(criteria.concepts)
    concepts = [
        reference(catalogue, node) if node else Reference(name, name, "outside", None)
        for name in criteria.concepts
        for node in [known.get(name)]
    ]
    return Contents(criteria, concepts, Page(len(nodes), offset, limit, members), line, fault)
