-- The index by which terms and concepts find each other; see store/label_keys.py.
CREATE TABLE label_key (
    key TEXT NOT NULL,
    side INTEGER NOT NULL,
    node INTEGER NOT NULL,
    PRIMARY KEY (side, key, node)
) WITHOUT ROWID;
CREATE INDEX label_key_by_node ON label_key (node);

-- The languages in which the base's labels are in that index: those that some archive uses.
CREATE TABLE label_key_language (language TEXT PRIMARY KEY) WITHOUT ROWID;

-- The language in which an archive's untagged terms are read. Unless `known`, it is a default.
CREATE TABLE archive_language (
    archive TEXT PRIMARY KEY,
    language TEXT NOT NULL,
    known INTEGER NOT NULL
) WITHOUT ROWID;
