-- The active edges that the network query counts over, as arrays; see store/packed.py.
-- A block has those whose source, shifted right by 9 bits, is its number.
-- Without arrays it is out of date, and the next commit packs it.
CREATE TABLE edge_block (
    number INTEGER PRIMARY KEY,
    records BLOB,
    concepts BLOB,
    uppers BLOB,
    lowers BLOB
);
CREATE INDEX edge_block_unpacked ON edge_block (number) WHERE records IS NULL;
INSERT INTO edge_block (number) SELECT DISTINCT source >> 9 FROM edge;

-- Renewed whenever a block is packed.
CREATE TABLE edge_stamp (stamp BLOB NOT NULL);
INSERT INTO edge_stamp VALUES (x'00');
