"""The composite records of stored units, under the rules now in force."""

import sqlite3
from collections.abc import Collection

from msgspec.structs import replace

from archipel.curation.composites.composing import compose, steps_of
from archipel.curation.composites.model import Composite
from archipel.curation.composites.observing import observe
from archipel.curation.composites.policy import policy_in_force
from archipel.store.catalogue import Catalogue


def composites(
    catalogue: Catalogue, people: sqlite3.Connection, unit_ids: Collection[int]
) -> dict[int, Composite]:
    """A unit without members has none."""
    policy = policy_in_force(people)
    steps, found = steps_of(policy), {}
    for unit, parts in observe(catalogue, unit_ids).items():
        own, *views = (compose(part, policy, steps) for part in parts)
        found[unit] = replace(own, views=tuple(views))
    return found
