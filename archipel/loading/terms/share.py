"""Counts how many of an archive's records the network can find."""

from dataclasses import dataclass

from archipel.ontology.graph import Force, Kind, Step
from archipel.ontology.model import Relation
from archipel.reasoning.closure import descendants
from archipel.reasoning.mappings import WithMappings
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.terms import Terms

_FOUND = f"""
    SELECT count(*), coalesce(sum(
        EXISTS (SELECT 1 FROM term_use WHERE record = held.id AND +term IN {EACH})
        OR EXISTS (
            SELECT 1 FROM edge CROSS JOIN node ON node.id = target
            WHERE source = held.id AND relation = '{Relation.SUBJECT}' AND force = {Force.ACTIVE}
            AND kind = {Kind.CONCEPT} AND (NOT own OR +target IN {EACH})
        )
    ), 0) FROM node AS held WHERE kind = {Kind.RECORD} AND archive = ?"""


@dataclass(frozen=True, slots=True)
class Share:
    """How many `records` an archive has, and how many are `found` under some base concept."""

    archive: str
    records: int
    found: int


def share_of(catalogue: Catalogue, archive: str) -> Share:
    reached = _reached(catalogue, archive)
    values = many([*reached, *(whole for _, whole in Terms(catalogue).wholes(reached))])
    [(records, found)] = catalogue.sql(_FOUND, (values, many(reached), archive))
    return Share(archive, records, found)


def _reached(catalogue: Catalogue, archive: str) -> set[int]:
    """Returns the archive's terms and own concepts that some base concept leads to."""
    query = "SELECT id FROM node INDEXED BY node_own WHERE own AND kind IN (?, ?) AND archive = ?"
    own = catalogue.column(query, Kind.CONCEPT, Kind.TERM, archive)
    links = [(mapping.source, mapping.target) for mapping in catalogue.mappings_from(own)]
    links += catalogue.steps(own, Step.UP) + catalogue.steps(own, Step.SAME)
    targets = catalogue.nodes({target for _, target in links}.difference(own))
    starts = {source for source, target in links if target in targets and not targets[target].own}
    return set(descendants(WithMappings(catalogue), starts))
