-- The museum's objects; see museum/objects.py. A part has no lists of its own, and names its whole.
CREATE TABLE simple_object (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    whole TEXT REFERENCES simple_object,
    title TEXT NOT NULL,
    description TEXT NOT NULL,
    url TEXT NOT NULL,
    attributes TEXT NOT NULL, -- a JSON object of texts
    creator TEXT NOT NULL,
    capacity TEXT NOT NULL,
    created TEXT NOT NULL,
    updated TEXT NOT NULL,
    version INTEGER NOT NULL
);
CREATE INDEX simple_object_by_kind ON simple_object (kind, updated);
CREATE INDEX simple_object_by_whole ON simple_object (whole);

CREATE TABLE object_user (
    object TEXT NOT NULL REFERENCES simple_object ON DELETE CASCADE,
    name TEXT NOT NULL,
    writes INTEGER NOT NULL,
    PRIMARY KEY (object, name)
) WITHOUT ROWID;

CREATE TABLE compound_object (
    id TEXT PRIMARY KEY,
    simple TEXT NOT NULL REFERENCES simple_object,
    version INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX compound_object_by_simple ON compound_object (simple);

CREATE TABLE object_link (
    compound TEXT NOT NULL REFERENCES compound_object ON DELETE CASCADE,
    position INTEGER NOT NULL,
    type TEXT NOT NULL,
    target TEXT NOT NULL REFERENCES compound_object,
    PRIMARY KEY (compound, position)
) WITHOUT ROWID;
CREATE INDEX object_link_by_target ON object_link (target);

-- Who teaches. Editors are curators, and all others are pupils.
CREATE TABLE teacher (account TEXT PRIMARY KEY REFERENCES account) WITHOUT ROWID;

-- What was done to objects. It holds no titles, as administrators read it.
CREATE TABLE activity (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    time TEXT NOT NULL,
    actor TEXT NOT NULL,
    action TEXT NOT NULL,
    kind TEXT NOT NULL
);
