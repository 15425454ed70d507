-- What people typed. Nothing here can be rebuilt, and nothing here is visible to SPARQL.

CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- Every act of review, in order. Rows are only ever added; see store/journal.py.
CREATE TABLE event (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    time TEXT NOT NULL,
    actor TEXT NOT NULL,
    action TEXT NOT NULL,
    pair TEXT NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    source_version TEXT NOT NULL,
    target_version TEXT NOT NULL,
    relation TEXT NOT NULL,
    value INTEGER NOT NULL,
    comment TEXT NOT NULL,
    provenance TEXT NOT NULL
);
CREATE INDEX event_by_pair ON event (pair);
CREATE INDEX event_by_source ON event (source);
CREATE INDEX event_by_target ON event (target);
CREATE INDEX event_by_actor ON event (actor);

-- Every correction, in order. Rows are only ever added; see store/corrections.py.
CREATE TABLE correction (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    time TEXT NOT NULL,
    actor TEXT NOT NULL,
    archive TEXT NOT NULL,
    iri TEXT NOT NULL,
    body BLOB NOT NULL
);
CREATE INDEX correction_by_iri ON correction (iri);

-- Each archive's own record, and who last changed it.
CREATE TABLE institution (
    archive TEXT PRIMARY KEY,
    time TEXT NOT NULL,
    actor TEXT NOT NULL,
    body BLOB NOT NULL
) WITHOUT ROWID;

-- A removed account keeps its row, without a password, so that its name is never given again.
CREATE TABLE account (
    name TEXT PRIMARY KEY,
    role TEXT NOT NULL,
    archives TEXT NOT NULL, -- a JSON array
    password_hash TEXT
) WITHOUT ROWID;

-- Secrets are kept as digests. Times are seconds since 1970.
CREATE TABLE session (
    digest BLOB PRIMARY KEY,
    account TEXT NOT NULL REFERENCES account,
    ends REAL NOT NULL
) WITHOUT ROWID;

CREATE TABLE token (
    digest BLOB PRIMARY KEY,
    account TEXT NOT NULL REFERENCES account,
    label TEXT NOT NULL,
    created REAL NOT NULL,
    UNIQUE (account, label)
) WITHOUT ROWID;

-- Recent tries at a password that did not succeed; see accounts/throttle.py.
CREATE TABLE attempt (name_digest BLOB NOT NULL, address TEXT NOT NULL, time REAL NOT NULL);

-- Each archive's dictionary. An empty standard drops the variant.
CREATE TABLE variant (
    archive TEXT NOT NULL,
    field TEXT NOT NULL,
    variant TEXT NOT NULL,
    standard TEXT NOT NULL,
    UNIQUE (archive, field, variant)
);

CREATE TABLE peer (
    name TEXT PRIMARY KEY,
    url TEXT NOT NULL UNIQUE,
    protocol TEXT NOT NULL,
    trusted INTEGER NOT NULL,
    -- The rest is what the last contact showed.
    node TEXT NOT NULL DEFAULT '',
    base TEXT,
    state TEXT NOT NULL DEFAULT 'new',
    cause TEXT NOT NULL DEFAULT '',
    refused TEXT NOT NULL DEFAULT '', -- a revision
    tried TEXT NOT NULL DEFAULT '',
    synced TEXT NOT NULL DEFAULT ''
) WITHOUT ROWID;

-- Each OAI-PMH source's own time at its last harvest, and the items that its identifiers gave.
CREATE TABLE harvest (
    archive TEXT NOT NULL,
    url TEXT NOT NULL,
    set_spec TEXT NOT NULL,
    prefix TEXT NOT NULL,
    since TEXT NOT NULL,
    PRIMARY KEY (archive, url, set_spec)
) WITHOUT ROWID;
CREATE TABLE harvested (
    archive TEXT NOT NULL,
    url TEXT NOT NULL,
    set_spec TEXT NOT NULL,
    identifier TEXT NOT NULL,
    iri TEXT NOT NULL,
    PRIMARY KEY (archive, url, identifier, iri, set_spec)
) WITHOUT ROWID;

-- This node's id, and the digest of its base vocabulary as of the catalogue's `base_stamp`.
CREATE TABLE identity (id TEXT NOT NULL, base_stamp TEXT NOT NULL, base_digest TEXT NOT NULL);
INSERT INTO identity VALUES (lower(hex(randomblob(16))), '', '');
