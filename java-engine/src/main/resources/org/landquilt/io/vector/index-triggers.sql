-- The standard's triggers, which keep the spatial index right when the layer is edited.
-- These are in every version.
CREATE TRIGGER {insert} AFTER INSERT ON {layer}
WHEN NEW.geom NOT NULL AND NOT ST_IsEmpty(NEW.geom)
BEGIN
  INSERT OR REPLACE INTO {index} VALUES
    (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));
END

CREATE TRIGGER {update2} AFTER UPDATE OF geom ON {layer}
WHEN OLD.fid = NEW.fid AND (NEW.geom ISNULL OR ST_IsEmpty(NEW.geom))
BEGIN
  DELETE FROM {index} WHERE id = OLD.fid;
END

CREATE TRIGGER {update4} AFTER UPDATE ON {layer}
WHEN OLD.fid != NEW.fid AND (NEW.geom ISNULL OR ST_IsEmpty(NEW.geom))
BEGIN
  DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid);
END

CREATE TRIGGER {delete} AFTER DELETE ON {layer}
WHEN OLD.geom NOT NULL
BEGIN
  DELETE FROM {index} WHERE id = OLD.fid;
END
