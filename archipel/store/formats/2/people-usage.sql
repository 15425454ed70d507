-- Log-ins, changes of accounts, and loads; see store/activity.py. Rows are only added.
CREATE TABLE node_act (
    number INTEGER PRIMARY KEY,
    time TEXT NOT NULL,
    actor TEXT NOT NULL,
    area TEXT NOT NULL,
    action TEXT NOT NULL,
    subject TEXT NOT NULL
);

-- How many requests of each kind were answered on a day in UTC. Nothing says by whom.
CREATE TABLE usage (
    day TEXT NOT NULL,
    measure TEXT NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (day, measure)
) WITHOUT ROWID;
