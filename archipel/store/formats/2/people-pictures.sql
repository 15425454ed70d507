-- The perceptual hash of each image that has one; see curation/linkage/pictures.py.
CREATE TABLE picture (
    object TEXT PRIMARY KEY REFERENCES medium ON DELETE CASCADE,
    hash TEXT NOT NULL
) WITHOUT ROWID;
