-- Each collection's current folder under profiles/; see store/profile_files.py.
CREATE TABLE profile (
    collection TEXT PRIMARY KEY,
    folder TEXT NOT NULL,
    objects INTEGER NOT NULL,
    observations INTEGER NOT NULL
);
