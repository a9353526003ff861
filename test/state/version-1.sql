-- A state file in format 1. Every later release must open it, so it never changes.
CREATE TABLE mission (id TEXT NOT NULL) STRICT;
CREATE TABLE targets (
  id TEXT PRIMARY KEY, latitude REAL NOT NULL, longitude REAL NOT NULL, reward REAL NOT NULL,
  dwell REAL NOT NULL, visitor TEXT, merged_into TEXT
) STRICT;
CREATE TABLE vehicles (name TEXT PRIMARY KEY, state TEXT NOT NULL) STRICT;
INSERT INTO mission VALUES ('north-field');
INSERT INTO targets VALUES
  ('open', 47.401, 8.551, 2.5, 10, NULL, NULL),
  ('done', 47.402, 8.552, 1, 0, 'alpha', NULL),
  ('twin', 47.401, 8.551, 1, 0, NULL, 'open'),
  ('gone', 47.403, 8.553, 0, 0, NULL, NULL);
INSERT INTO vehicles VALUES
  ('alpha', '{"name":"alpha","revision":7,"status":"planned","ahead":["open"],"recalled":false,"time":120.5,
    "whereabouts":{"home":{"latitude":47.4,"longitude":8.55},"pad":{"latitude":47.4001,"longitude":8.55},
      "position":{"latitude":47.402,"longitude":8.552},"groundAltitude":488,"airborne":true},
    "battery":{"charge":0.62,"offset":0.3,"drain":1.15}}'),
  ('bravo', '{"name":"bravo","revision":2,"status":"idle","ahead":[],"recalled":true,"time":90,
    "whereabouts":{"airborne":false},"battery":{"offset":0,"drain":1}}');
PRAGMA user_version = 1;
PRAGMA journal_mode = WAL;
