-- Concepts and terms under their labels, less case, inflection, word order and qualifier.
CREATE TABLE label_key (key TEXT NOT NULL, node INTEGER NOT NULL, PRIMARY KEY (key, node)) WITHOUT ROWID;
CREATE INDEX label_key_by_node ON label_key (node);
