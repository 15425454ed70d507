-- What the RDF says of media; see loading/media.py.
CREATE TABLE medium_published (object TEXT PRIMARY KEY, record TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX medium_published_by_record ON medium_published (record);

-- The last row of `medium_change` in people.sqlite that it reflects, if any.
CREATE TABLE medium_followed (number INTEGER NOT NULL);
