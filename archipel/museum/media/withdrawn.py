"""Hides the media of a withdrawn record from all but their writers."""

from collections.abc import Collection

from archipel.accounts.roles import OPERATOR
from archipel.museum.editor_access import EDITOR_MANAGED
from archipel.museum.media import rows
from archipel.museum.media.model import Medium
from archipel.museum.objects import Objects
from archipel.ontology.graph import Kind
from archipel.store.catalogue import many
from archipel.store.directory import Directory

SHOWN = f"""(:visitor IN ('{OPERATOR.name}', o.creator) OR {EDITOR_MANAGED}
    OR NOT {rows.having("m.record IN (SELECT value FROM json_each(:withdrawn))")}
    OR EXISTS (SELECT 1 FROM object_user WHERE object = o.id AND name = :visitor AND writes))"""
"""A condition for `Objects`, whose value `withdrawn` comes from `records`."""


def records(directory: Directory, objects: Objects) -> str:
    named = objects.people.execute("SELECT DISTINCT record FROM medium WHERE record != ''")
    return many(_gone(directory, [record for (record,) in named]))


def checked(directory: Directory, medium: Medium) -> Medium:
    if medium.record and not medium.writable and _gone(directory, [medium.record]):
        raise rows.missing()
    return medium


def left_out(directory: Directory, by_record: dict[str, list[Medium]]) -> dict[str, list[Medium]]:
    gone = _gone(directory, by_record)
    return {
        record: shown
        for record, media in by_record.items()
        if (shown := [each for each in media if each.writable or record not in gone])
    }


def _gone(directory: Directory, iris: Collection[str]) -> set[str]:
    if not iris:
        return set()
    with directory.snapshot() as snapshot:
        nodes = snapshot.catalogue.nodes_at(iris)
    return {iri for iri in iris if iri not in nodes or nodes[iri].kind != Kind.RECORD}
