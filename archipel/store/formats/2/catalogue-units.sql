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
CREATE INDEX unit_by_size ON unit (kind, size DESC, id) WHERE size > 0;
CREATE INDEX unit_by_successor ON unit (successor) WHERE successor IS NOT NULL;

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
    distances TEXT NOT NULL,
    prior REAL -- the score before a learnt model changed it, if one did
) WITHOUT ROWID;
CREATE INDEX unit_pair_by_source ON unit_pair (source);
CREATE INDEX unit_pair_by_target ON unit_pair (target);

-- A row for each kind that has been clustered. `model` is the learnt one in force, as JSON.
-- `reviewed`, `composed` and `ruled` are the last journal event, composite act and act on conflict
-- rules that the units reflect.
CREATE TABLE unit_state (
    kind TEXT PRIMARY KEY,
    strategy TEXT NOT NULL,
    population INTEGER NOT NULL,
    model BLOB,
    reviewed INTEGER NOT NULL,
    composed INTEGER NOT NULL,
    ruled INTEGER NOT NULL,
    pictured INTEGER NOT NULL -- the last change of media
) WITHOUT ROWID;

-- The decisions of people that the units obey.
CREATE TABLE unit_decision (
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    same INTEGER NOT NULL,
    PRIMARY KEY (source, target)
) WITHOUT ROWID;
CREATE INDEX unit_decision_by_target ON unit_decision (target);

-- The units that a member was in when it left, or when they were merged. It may bring one back.
CREATE TABLE unit_former (
    iri TEXT NOT NULL,
    unit INTEGER NOT NULL,
    PRIMARY KEY (iri, unit)
) WITHOUT ROWID;

-- What is compared of each member, as JSON; see store/unit_index.py. `id` is its arrival.
-- A creator named in records has no node. `keys` are its rows in `unit_key`.
CREATE TABLE unit_entity (
    id INTEGER PRIMARY KEY,
    iri TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    node INTEGER,
    image INTEGER NOT NULL,
    caption TEXT NOT NULL, -- what an image says that it shows
    body BLOB NOT NULL,
    keys BLOB NOT NULL
);
CREATE INDEX unit_entity_by_node ON unit_entity (node) WHERE node IS NOT NULL;
CREATE TABLE unit_key (
    key INTEGER NOT NULL,
    entity INTEGER NOT NULL,
    PRIMARY KEY (key, entity)
) WITHOUT ROWID;

-- The creators that each record names.
CREATE TABLE unit_credit (
    node INTEGER NOT NULL,
    agent TEXT NOT NULL,
    PRIMARY KEY (node, agent)
) WITHOUT ROWID;
CREATE INDEX unit_credit_by_agent ON unit_credit (agent);

-- That an image shows a work, as the record `node` says, which is one of the two.
CREATE TABLE unit_depiction (
    node INTEGER NOT NULL,
    image TEXT NOT NULL,
    work TEXT NOT NULL,
    PRIMARY KEY (node, image, work)
) WITHOUT ROWID;
CREATE INDEX unit_depiction_by_image ON unit_depiction (image);
CREATE INDEX unit_depiction_by_work ON unit_depiction (work);

-- The perceptual hashes that speak for a work, parted by spaces; see store/pictures.py.
CREATE TABLE unit_picture (iri TEXT PRIMARY KEY, hashes TEXT NOT NULL) WITHOUT ROWID;

-- The labels of each concept that has several, as a JSON array.
CREATE TABLE unit_ring (node INTEGER PRIMARY KEY, labels TEXT NOT NULL);
