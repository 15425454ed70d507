-- Every rule that was suggested. The journal's events on it bear its id; see store/suggestions.py.
CREATE TABLE rule_suggestion (
    id TEXT PRIMARY KEY,
    body BLOB NOT NULL,
    -- Whether the latest search for suggestions found it, or passed it over as decided.
    current INTEGER NOT NULL DEFAULT 1,
    -- The event whose acceptance was last acted on, and the conflict_act that added the rule.
    decision INTEGER NOT NULL DEFAULT 0,
    rule INTEGER NOT NULL DEFAULT 0,
    -- The last conflict_act at the time that the rule was refused, and why it was.
    tried INTEGER NOT NULL DEFAULT 0,
    refusal TEXT NOT NULL DEFAULT ''
) WITHOUT ROWID;
