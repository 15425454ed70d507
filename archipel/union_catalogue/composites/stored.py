"""Builds the composite records of stored units, under the rules now in force."""

import sqlite3
from collections.abc import Collection

from msgspec.structs import replace

from archipel.store.catalogue import Catalogue
from archipel.union_catalogue.composites.model import Composite
from archipel.union_catalogue.composites.observations import observe
from archipel.union_catalogue.composites.pipeline import compose, steps_of
from archipel.union_catalogue.composites.policy import policy_in_force


def composites(
    catalogue: Catalogue, people: sqlite3.Connection, unit_ids: Collection[int]
) -> dict[int, Composite]:
    """Returns the composite record of each unit that has members."""
    policy = policy_in_force(people)
    steps, found = steps_of(policy), {}
    for unit, parts in observe(catalogue, unit_ids).items():
        own, *views = (compose(part, policy, steps) for part in parts)
        found[unit] = replace(own, views=tuple(views))
    return found
