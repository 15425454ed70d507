-- What no writer of a medium may set by hand; see museum/media/. Files are named by their SHA-256.
CREATE TABLE medium (
    object TEXT PRIMARY KEY REFERENCES simple_object ON DELETE CASCADE,
    original TEXT NOT NULL,
    preview TEXT NOT NULL, -- or empty, like the thumbnail
    thumbnail TEXT NOT NULL,
    size INTEGER NOT NULL,
    nature TEXT NOT NULL,
    name TEXT NOT NULL,
    technical TEXT NOT NULL, -- JSON
    watermark TEXT NOT NULL,
    note TEXT NOT NULL,
    record TEXT NOT NULL, -- an IRI, or empty
    position INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX medium_by_record ON medium (record, position);
CREATE INDEX medium_by_original ON medium (original);
CREATE INDEX medium_by_preview ON medium (preview);
CREATE INDEX medium_by_thumbnail ON medium (thumbnail);

-- Files to delete, unless another medium has them too.
CREATE TABLE medium_released (file TEXT NOT NULL);
CREATE TRIGGER medium_purged AFTER DELETE ON medium BEGIN
    INSERT INTO medium_released VALUES (old.original), (old.preview), (old.thumbnail);
END;
CREATE TRIGGER medium_remade AFTER UPDATE OF preview, thumbnail ON medium BEGIN
    INSERT INTO medium_released VALUES (old.preview), (old.thumbnail);
END;

-- The media of records whose triples may have changed, however the change came about.
CREATE TABLE medium_change (
    number INTEGER PRIMARY KEY AUTOINCREMENT, object TEXT NOT NULL, record TEXT NOT NULL
);
CREATE TRIGGER medium_changed AFTER UPDATE ON medium WHEN old.record || new.record != '' BEGIN
    INSERT INTO medium_change (object, record)
    VALUES (old.object, old.record), (new.object, new.record);
END;
CREATE TRIGGER medium_removed AFTER DELETE ON medium WHEN old.record != '' BEGIN
    INSERT INTO medium_change (object, record) VALUES (old.object, old.record);
END;
CREATE TRIGGER medium_added AFTER INSERT ON medium WHEN new.record != '' BEGIN
    INSERT INTO medium_change (object, record) VALUES (new.object, new.record);
END;
-- Sharing counts the version up, too.
CREATE TRIGGER medium_described AFTER UPDATE ON simple_object WHEN new.kind = 'medium' BEGIN
    INSERT INTO medium_change (object, record)
    SELECT object, record FROM medium WHERE object = new.id AND record != '';
END;
