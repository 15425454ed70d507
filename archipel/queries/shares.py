"""Counts the share of each archive's records that the network can find, once for each commit."""

import threading

from archipel.loading.terms.share import Share, share_of
from archipel.store.directory import Snapshot

_latest: dict[tuple[object, ...], list[Share]] = {}
_counting = threading.Lock()


def shares(snapshot: Snapshot) -> list[Share]:
    """Returns the share of each of this node's archives that has records."""
    catalogue, key = snapshot.catalogue, (snapshot.rdf.absolute(), snapshot.rdf.stat().st_mtime_ns)
    with _counting:
        if key not in _latest:
            counted = [share_of(catalogue, archive) for archive in catalogue.own_archives()]
            _latest.clear()
            _latest[key] = [share for share in counted if share.records]
        return list(_latest[key])
