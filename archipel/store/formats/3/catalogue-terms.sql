-- Terms, own vocabularies and their mappings; see store/terms.py.

ALTER TABLE node ADD COLUMN own INTEGER NOT NULL DEFAULT 0;
CREATE INDEX node_own ON node (kind, archive) WHERE own;
CREATE INDEX edge_mapped ON edge (target) WHERE force = 4;

-- Whether the archive is a plain endpoint's, which cannot map its own concepts, so this node does.
ALTER TABLE archive ADD COLUMN is_plain INTEGER NOT NULL DEFAULT 0;

-- Each term has a node. `body` is the term as JSON, and `records` counts the records that have it
-- as a value or as part of one. `linked` is the base concept to which a subject's label links its
-- records directly. `barred` is that same concept while the mapping to it is out of force.
CREATE TABLE archive_term (
    node INTEGER PRIMARY KEY,
    body BLOB NOT NULL,
    records INTEGER NOT NULL DEFAULT 0,
    linked INTEGER NOT NULL DEFAULT 0,
    barred INTEGER NOT NULL DEFAULT 0
);

-- The records that have a term as a whole value.
CREATE TABLE term_use (
    term INTEGER NOT NULL,
    record INTEGER NOT NULL,
    PRIMARY KEY (term, record)
) WITHOUT ROWID;
CREATE INDEX term_use_by_record ON term_use (record);

-- The terms that a compound value is split into.
CREATE TABLE term_part (
    part INTEGER NOT NULL,
    whole INTEGER NOT NULL,
    PRIMARY KEY (part, whole)
) WITHOUT ROWID;
CREATE INDEX term_part_by_whole ON term_part (whole);

-- The archives that were loaded in an earlier format, and get their terms with their next load.
CREATE TABLE term_backlog (archive TEXT PRIMARY KEY) WITHOUT ROWID;
INSERT INTO term_backlog SELECT name FROM archive WHERE peer = '';
