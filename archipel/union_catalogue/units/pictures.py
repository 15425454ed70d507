"""Chooses the picture hashes that count as evidence for each work."""

from collections import Counter, defaultdict

from archipel.store.catalogue import Catalogue
from archipel.union_catalogue.units.blocking_index import UnitIndex
from archipel.union_catalogue.units.image_hashes import Hashes

_MOST_WORKS = 2
"""A picture that one archive gives to more works is a placeholder, or shows them all together."""


def telling(draft: Catalogue, public: list[tuple[str, str]]) -> Hashes:
    """Groups (record, hash) pairs by work. An image's pictures count for the work it shows."""
    index, records = UnitIndex(draft), {record for record, _ in public}
    hosts = index.hosts(records)
    members = {entry.iri for entry in index.at(records)}
    shown = {(hosts.get(record, record), hash) for record, hash in public if record in members}
    nodes = draft.nodes_at({work for work, _ in shown})
    uses = Counter((nodes[work].archive, hash) for work, hash in shown)
    found = defaultdict(list)
    for work, hash in sorted(shown):
        if uses[nodes[work].archive, hash] <= _MOST_WORKS:
            found[work].append(hash)
    return {work: tuple(hashes) for work, hashes in found.items()}
