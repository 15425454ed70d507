-- The pairs that review asks about, most doubtful first; see review/records.py.
CREATE INDEX unit_pair_by_doubt ON unit_pair (kind, abs(score - 0.5))
WHERE decided = 0 AND score BETWEEN 0.02 AND 0.98;
