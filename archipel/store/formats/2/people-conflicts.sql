-- Conflict rules and their withdrawals; see store/conflict_rules.py. Rows are only added.
CREATE TABLE conflict_act (
    number INTEGER PRIMARY KEY,
    scope TEXT NOT NULL,
    time TEXT NOT NULL,
    actor TEXT NOT NULL,
    rule BLOB,
    withdraws INTEGER UNIQUE REFERENCES conflict_act,
    CHECK ((rule IS NULL) <> (withdraws IS NULL))
);
