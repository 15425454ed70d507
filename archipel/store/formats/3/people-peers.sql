-- Whether a plain endpoint's concepts are taken even without a path to the base.
ALTER TABLE peer ADD COLUMN own_vocabulary INTEGER NOT NULL DEFAULT 0;
