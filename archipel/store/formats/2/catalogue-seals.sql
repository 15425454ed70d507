-- For a record that came from a table: the seal of its row, and the digest of the item that the
-- row gave. See converters/recalling.py. A row counts only while the item still has that digest.
CREATE TABLE seal (node INTEGER PRIMARY KEY, seal BLOB NOT NULL, digest BLOB NOT NULL);
