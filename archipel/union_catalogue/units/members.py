"""Lists the members that one run of clustering works on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from msgspec.json import Decoder
from msgspec.structs import replace

from archipel.union_catalogue.linkage.model import Entity
from archipel.union_catalogue.units.blocking_index import Entry

entity_of = Decoder(Entity).decode


@dataclass(slots=True)
class MemberList:
    """The members by row: the compared ones first, then the images that follow one of them."""

    entities: list[Entity] = field(default_factory=list)
    """Of the compared members."""
    entries: list[Entry] = field(default_factory=list)
    """Of all, without their bodies."""
    archives: list[str] = field(default_factory=list)
    hosts: list[int] = field(default_factory=list)
    """For each follower, the row of its work."""
    rows: dict[str, int] = field(default_factory=dict)
    """Of the compared members, by IRI."""

    @classmethod
    def of(cls, entries: Iterable[Entry], hosts: Mapping[str, str]) -> "MemberList":
        """Lists the entries. `hosts` maps images to their works, which must be among them."""
        roster, followers, pictured = cls(), [], set(hosts.values())
        archives: dict[str, str] = {}
        for entry in entries:
            entity = entity_of(entry.body)
            archive = archives.setdefault(entity.source, entity.source)
            bare = replace(entry, iri=entity.id, body=b"")
            if entity.id in hosts:
                followers.append((bare, archive))
                continue
            # A work with its images is a group that its archive has made.
            group = entity.id if entity.id in pictured else entity.group
            roster.rows[entity.id] = len(roster.entities)
            roster.entities.append(replace(entity, source=archive, group=group))
            roster.entries.append(bare)
            roster.archives.append(archive)
        for entry, archive in followers:
            roster.entries.append(entry)
            roster.archives.append(archive)
            roster.hosts.append(roster.rows[hosts[entry.iri]])
        return roster
