-- The union catalogue; see store/units.py.

-- A work unit, or an agent. A row is never deleted, so no IRI is given twice.
-- `confidence` runs from 0 to 1. A unit that was merged has no members, and names its successor.
CREATE TABLE unit (
    id INTEGER PRIMARY KEY,
    iri TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    size INTEGER NOT NULL,
    confidence REAL NOT NULL,
    successor INTEGER
);

-- A member describes the work or agent itself, or is a `surrogate` of it.
-- Surrogates with one `view` show the same thing. `arrival` orders members by first submission.
CREATE TABLE unit_member (
    iri TEXT PRIMARY KEY,
    node INTEGER,
    unit INTEGER NOT NULL,
    archive TEXT NOT NULL,
    surrogate INTEGER NOT NULL,
    view TEXT NOT NULL,
    arrival INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX unit_member_by_unit ON unit_member (unit);
CREATE INDEX unit_member_by_node ON unit_member (node);

-- Compared members that match or might. `pair` is ontology.review.pair_id, `source` the lesser IRI.
-- `distances` is a JSON object from field to distance, without the fields that either lacks.
CREATE TABLE unit_pair (
    pair TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    score REAL NOT NULL,
    decided INTEGER NOT NULL,
    distances TEXT NOT NULL
) WITHOUT ROWID;
CREATE INDEX unit_pair_by_source ON unit_pair (source);
CREATE INDEX unit_pair_by_target ON unit_pair (target);
