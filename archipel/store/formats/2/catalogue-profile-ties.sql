-- What the RDF says of content profiles; see store/profile_ties.py. All empty without a profile.

-- The state of each collection, and the last act on rules, that the RDF reflects.
-- `examples` is a JSON list of objects whose tie is ambiguous.
CREATE TABLE profile_published (
    collection TEXT PRIMARY KEY,
    folder TEXT NOT NULL,
    ruled INTEGER NOT NULL,
    ambiguous INTEGER NOT NULL,
    examples TEXT NOT NULL
);

-- Each object in the RDF, with its image record or '', and a digest of its values.
CREATE TABLE profile_file (
    collection TEXT NOT NULL,
    object TEXT NOT NULL,
    record TEXT NOT NULL,
    digest TEXT NOT NULL,
    PRIMARY KEY (collection, object)
) WITHOUT ROWID;

-- What an image record says that may name a file.
CREATE TABLE image_clue (
    node INTEGER NOT NULL,
    record TEXT NOT NULL,
    clue TEXT NOT NULL,
    is_identifier INTEGER NOT NULL,
    PRIMARY KEY (node, clue, is_identifier)
) WITHOUT ROWID;
