-- The catalogue: everything that was loaded, and the indexes over it.
-- Enumerations are those of archipel/ontology/graph.py; an archive of '' is the base vocabulary.

-- Names the RDF generation that matches this catalogue, so one commit publishes both.
-- `reviewed` is the number of the last journal event that both reflect.
-- `corrected` is that of the last correction.
-- `offered` is the exclusive or of the digests in `offer`. Each load of the base renews its stamp.
CREATE TABLE state (
    generation INTEGER NOT NULL,
    reviewed INTEGER NOT NULL,
    corrected INTEGER NOT NULL,
    offered TEXT NOT NULL,
    base_stamp TEXT NOT NULL
);
INSERT INTO state VALUES (0, 0, 0, '0', '');

-- `peer` is empty for the node's own archives.
CREATE TABLE archive (
    name TEXT PRIMARY KEY,
    peer TEXT NOT NULL,
    name_at_peer TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE node (
    id INTEGER PRIMARY KEY,
    iri TEXT NOT NULL UNIQUE,
    kind INTEGER NOT NULL,
    archive TEXT,
    label TEXT NOT NULL,
    heading_kind TEXT NOT NULL,
    scheme TEXT NOT NULL,
    language TEXT NOT NULL
);
CREATE INDEX node_by_owner ON node (kind, archive);

-- What a file said of a node: the model as JSON, and the record's own bytes.
CREATE TABLE item (
    node INTEGER PRIMARY KEY,
    digest BLOB NOT NULL,
    namespace TEXT NOT NULL, -- where the placeholders that it cites are minted
    file TEXT NOT NULL,
    position TEXT NOT NULL,
    body BLOB NOT NULL,
    native_format TEXT,
    native_encoding TEXT,
    native BLOB
);

-- For each corrected item: what was contributed, and the corrections; see store/corrections.py.
-- Its `item` row has the corrected body, and the digest and native bytes of the source.
CREATE TABLE overlay (
    iri TEXT PRIMARY KEY,
    archive TEXT NOT NULL,
    placed INTEGER NOT NULL,
    body BLOB NOT NULL
);
CREATE INDEX overlay_by_archive ON overlay (archive, iri);
CREATE INDEX overlay_placed ON overlay (iri) WHERE placed;
CREATE TABLE held_correction (number INTEGER PRIMARY KEY, reason TEXT NOT NULL);
CREATE TABLE institution (archive TEXT PRIMARY KEY, body BLOB NOT NULL) WITHOUT ROWID;

-- Ids and labels of concepts, under their folded form.
CREATE TABLE name (
    key TEXT NOT NULL,
    role INTEGER NOT NULL,
    node INTEGER NOT NULL,
    label TEXT NOT NULL,
    PRIMARY KEY (key, role, node, label)
) WITHOUT ROWID;

-- The keys that an item's links were looked up by. When one changes, the item is linked again.
CREATE TABLE lookup (
    key TEXT NOT NULL,
    owner INTEGER NOT NULL,
    PRIMARY KEY (key, owner)
) WITHOUT ROWID;
CREATE INDEX lookup_by_owner ON lookup (owner);

CREATE TABLE edge (
    source INTEGER NOT NULL,
    relation TEXT NOT NULL,
    target INTEGER NOT NULL,
    owner INTEGER NOT NULL,
    archive TEXT NOT NULL,
    force INTEGER NOT NULL,
    authorised INTEGER NOT NULL,
    PRIMARY KEY (source, relation, target, owner)
) WITHOUT ROWID;
CREATE INDEX edge_by_target ON edge (target, relation, force);
CREATE INDEX edge_by_owner ON edge (owner) WHERE owner != source;

-- Subject terms that name no concept.
CREATE TABLE term (
    owner INTEGER NOT NULL,
    label TEXT NOT NULL,
    language TEXT NOT NULL,
    PRIMARY KEY (owner, label, language)
) WITHOUT ROWID;

-- What items say about other nodes. Many may say the same; RDF gets it once.
CREATE TABLE mention (
    node INTEGER NOT NULL,
    predicate TEXT NOT NULL,
    object TEXT NOT NULL,
    graph TEXT NOT NULL,
    uses INTEGER NOT NULL,
    PRIMARY KEY (node, predicate, object, graph)
) WITHOUT ROWID;

-- Words of labels and titles. The row id is the node's.
CREATE VIRTUAL TABLE concept_text USING fts5 (words, tokenize = 'unicode61 remove_diacritics 2');
CREATE VIRTUAL TABLE record_text USING fts5 (words, tokenize = 'unicode61 remove_diacritics 2');

-- The words of `concept_text`, which are loose (see ontology/alphabets.py), in their order.
CREATE VIRTUAL TABLE concept_word USING fts5vocab (concept_text, instance);

-- Concepts' labels and notations; see store/labels.py. `key` is the loose form, `alphabet` the
-- language without its region, and `filing` the place of a preferred label in that alphabet.
CREATE TABLE label (
    node INTEGER NOT NULL,
    number INTEGER NOT NULL,
    use INTEGER NOT NULL,
    label TEXT NOT NULL,
    language TEXT NOT NULL,
    key TEXT NOT NULL,
    alphabet TEXT NOT NULL,
    filing TEXT,
    PRIMARY KEY (node, number)
) WITHOUT ROWID;
CREATE INDEX label_by_key ON label (key);
CREATE INDEX label_by_filing ON label (alphabet, filing) WHERE filing IS NOT NULL;

-- When a concept came, last changed and was deprecated here, in seconds since 1970.
-- A record has only its last change; see store/stamps.py.
CREATE TABLE history (
    node INTEGER NOT NULL,
    event TEXT NOT NULL,
    time INTEGER NOT NULL,
    PRIMARY KEY (node, event)
) WITHOUT ROWID;
CREATE INDEX history_by_time ON history (event, time);

-- Groups of concepts, and the groups of a concept.
CREATE INDEX mention_of_group ON mention (node) WHERE object IN (
    '<http://www.w3.org/2004/02/skos/core#Collection>',
    '<http://www.w3.org/2004/02/skos/core#OrderedCollection>'
);
CREATE INDEX mention_of_member ON mention (object)
    WHERE predicate = '<http://www.w3.org/2004/02/skos/core#member>';

-- Pairs under review: derived from the matcher, archives' claims and the journal in people.sqlite.
-- Each has a node, which owns the edges of its decision.
CREATE TABLE candidate (
    node INTEGER PRIMARY KEY,
    pair TEXT NOT NULL UNIQUE,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    status TEXT NOT NULL,
    score REAL NOT NULL,
    judged INTEGER NOT NULL,
    body BLOB NOT NULL
);
CREATE INDEX candidate_by_source ON candidate (source);
CREATE INDEX candidate_by_target ON candidate (target);
CREATE INDEX candidate_judged ON candidate (pair) WHERE judged;
CREATE INDEX candidate_by_status ON candidate (status, score DESC, pair);

-- The matcher's index of local concepts, how many have each key, and those yet to be indexed.
CREATE TABLE match_key (
    key TEXT NOT NULL,
    archive TEXT NOT NULL,
    node INTEGER NOT NULL,
    PRIMARY KEY (key, archive, node)
) WITHOUT ROWID;
CREATE INDEX match_key_by_node ON match_key (node);
CREATE TABLE match_use (key TEXT PRIMARY KEY, uses INTEGER NOT NULL) WITHOUT ROWID;
CREATE TABLE match_backlog (node INTEGER PRIMARY KEY);

-- The own local concepts and decisions, as peers get them.
CREATE TABLE offer (node INTEGER PRIMARY KEY, digest TEXT NOT NULL);
CREATE INDEX offer_by_digest ON offer (digest);

-- What is held from peers; see store/mirrors.py.
CREATE TABLE copy (
    peer TEXT NOT NULL,
    iri TEXT NOT NULL,
    archive TEXT NOT NULL,
    digest TEXT NOT NULL,
    PRIMARY KEY (peer, iri)
) WITHOUT ROWID;
CREATE TABLE synced (
    peer TEXT PRIMARY KEY,
    revision TEXT NOT NULL,
    dependent INTEGER NOT NULL
) WITHOUT ROWID;

-- The record index; see store/field_index.py. A term is one spelling of a value in one field.
-- `low` and `high` are its number or its years, if it has any.
CREATE TABLE field_term (
    id INTEGER PRIMARY KEY,
    field TEXT NOT NULL,
    key TEXT NOT NULL,
    text TEXT NOT NULL,
    low REAL,
    high REAL
);
CREATE INDEX field_term_by_key ON field_term (field, key);
CREATE VIRTUAL TABLE field_words USING fts5 (
    plain, spelt_out, columnsize = 0, tokenize = 'unicode61 remove_diacritics 0'
);
CREATE TABLE field_value (
    term INTEGER NOT NULL,
    node INTEGER NOT NULL,
    PRIMARY KEY (term, node)
) WITHOUT ROWID;
CREATE TABLE field_record (
    node INTEGER PRIMARY KEY,
    archive TEXT NOT NULL,
    fields TEXT NOT NULL,
    terms TEXT NOT NULL
);
CREATE TABLE field_coverage (
    archive TEXT NOT NULL,
    field TEXT NOT NULL,
    records INTEGER NOT NULL,
    PRIMARY KEY (archive, field)
) WITHOUT ROWID;
-- What the index took from outside a record. When that changes, the record is indexed again.
CREATE TABLE field_heading (concept INTEGER PRIMARY KEY, label TEXT NOT NULL);
CREATE TABLE field_citation (
    iri TEXT NOT NULL,
    node INTEGER NOT NULL,
    PRIMARY KEY (iri, node)
) WITHOUT ROWID;
CREATE INDEX field_citation_by_node ON field_citation (node);
