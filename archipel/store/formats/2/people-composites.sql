-- What people decided about composite records; see store/composite_rules.py. Rows are only added.
CREATE TABLE composite_act (
    number INTEGER PRIMARY KEY,
    time TEXT NOT NULL,
    actor TEXT NOT NULL,
    body BLOB NOT NULL
);
