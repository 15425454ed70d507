"""Groups objects into classes that no rule can tell apart, so each class is resolved once.

A class is a stored signature, with any other properties that the rules look at. There, a value that
no rule names is replaced by its rank, since only its equality with others matters.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from archipel.ontology.observations import ANY, IDENTIFYING, Claim, ConflictRule
from archipel.profiles.database.connection import Connection, fill

SIGNED = (*IDENTIFYING, "puid")
"""The properties of a stored signature. Stored files depend on it."""
SAMPLES = 3


@dataclass(frozen=True, slots=True)
class Alike:
    key: tuple[int, str]
    """The `signature` and `extra` of its objects in the relation `classed`."""
    claims: tuple[Claim, ...]
    objects: int
    samples: tuple[str, ...]


def classes(connection: Connection, rules: Sequence[ConflictRule]) -> list[Alike]:
    """Returns the classes. Defines `classed`, and `seen`, which maps a rank back to its value."""
    _classify(connection, rules)
    signed: dict[int, list[Claim]] = {0: []}
    for signature, *claim in connection.execute("FROM stored_signatures").fetchall():
        signed.setdefault(signature, []).append(Claim(*claim))
    extras = {str(n): Claim(*claim) for n, *claim in connection.execute("FROM extras").fetchall()}
    rows = connection.execute(
        f"SELECT signature, extra, count(*), min(object, {SAMPLES}) AS samples FROM classed"
        " GROUP BY signature, extra ORDER BY samples[1]"
    )
    return [
        Alike(
            (signature, extra),
            (*signed[signature], *(extras[number] for number in extra.split())),
            objects,
            tuple(samples),
        )
        for signature, extra, objects, samples in rows.fetchall()
    ]


def _classify(connection: Connection, rules: Sequence[ConflictRule]) -> None:
    named, whole = set(), set()
    for rule in rules:
        named |= {(claim.property, claim.value) for claim in (*rule.trigger, *rule.targets)}
        named |= {(claim.property, rule.canonical or ANY) for claim in rule.targets}
        whole |= {claim.property for claim in rule.targets}
        whole |= {claim.property for claim in rule.trigger if claim.value == ANY}
    named = {(name, value) for name, value in named if name not in SIGNED}
    whole -= set(SIGNED)
    rows = [(name, value, name in whole) for name, value in named]
    fill(connection, "named", rows, property="VARCHAR", value="VARCHAR", whole="BOOLEAN")
    connection.execute(
        f"""
        CREATE OR REPLACE TEMP TABLE seen AS
            SELECT object, property, value, source, value AS shown
            FROM original SEMI JOIN (FROM named WHERE NOT whole) USING (property, value)
            WHERE {"true" if named else "false"}
            UNION ALL
            SELECT object, property, value, source, if(whole, value, chr(1) || dense_rank()
                OVER (PARTITION BY object, property ORDER BY value)::VARCHAR)
            FROM original LEFT JOIN named USING (property, value)
            WHERE {"property IN (SELECT property FROM named WHERE whole)" if whole else "false"};
        CREATE OR REPLACE TEMP TABLE extras AS
            SELECT row_number() OVER ()::INTEGER AS claim, *
            FROM (SELECT DISTINCT property, shown, source FROM seen);
        CREATE OR REPLACE TEMP TABLE marked AS
            SELECT object, array_to_string(list_sort(list(claim)), ' ') AS extra
            FROM seen JOIN extras USING (property, shown, source) GROUP BY object;
        CREATE OR REPLACE TEMP VIEW classed AS
            SELECT object, signature, coalesce(extra, '') AS extra
            FROM stored_objects LEFT JOIN marked USING (object)
        """
    )
