-- The catalogue's generation and the criteria at the last look; see museum/collections/arrivals.py.
CREATE TABLE collection_look (
    collection TEXT PRIMARY KEY REFERENCES simple_object ON DELETE CASCADE,
    generation INTEGER NOT NULL,
    criteria TEXT NOT NULL,
    latest INTEGER NOT NULL -- the number of its latest arrival
) WITHOUT ROWID;

-- The members at that look, by when they joined. Number 0 has those that were never news.
CREATE TABLE collection_arrival (
    collection TEXT NOT NULL REFERENCES simple_object ON DELETE CASCADE,
    number INTEGER NOT NULL,
    time TEXT NOT NULL,
    size INTEGER NOT NULL,
    records BLOB NOT NULL, -- a JSON array of IRIs, deflated
    PRIMARY KEY (collection, number)
);

CREATE TABLE collection_follower (
    account TEXT NOT NULL,
    collection TEXT NOT NULL REFERENCES simple_object ON DELETE CASCADE,
    seen INTEGER NOT NULL, -- the latest arrival that is no news to them
    feed_digest BLOB UNIQUE,
    PRIMARY KEY (account, collection)
) WITHOUT ROWID;
CREATE INDEX collection_follower_by_collection ON collection_follower (collection);
