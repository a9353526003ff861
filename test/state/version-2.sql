-- A state file in format 2. Every later release must open it, so it never changes.
CREATE TABLE mission (id TEXT NOT NULL) STRICT;
CREATE TABLE targets (
  id TEXT PRIMARY KEY, latitude REAL NOT NULL, longitude REAL NOT NULL, reward REAL NOT NULL,
  dwell REAL NOT NULL, visitor TEXT, merged_into TEXT,
  not_before REAL, deadline REAL, required INTEGER, needs TEXT
) STRICT;
CREATE TABLE vehicles (name TEXT PRIMARY KEY, state TEXT NOT NULL) STRICT;
CREATE TABLE clock (
  id INTEGER PRIMARY KEY CHECK (id = 1), start_time REAL NOT NULL, seconds REAL NOT NULL,
  time REAL NOT NULL
) STRICT;
INSERT INTO mission VALUES ('north-field');
INSERT INTO clock VALUES (1, 1900000000, 60, 160);
INSERT INTO targets VALUES
  ('task', 47.401, 8.551, 2.5, 10, NULL, NULL, 120, 1900000900, 1, 'thermal zoom');
INSERT INTO vehicles VALUES
  ('alpha', '{"name":"alpha","revision":7,"status":"planned","ahead":["task"],"recalled":false,"time":160,
    "whereabouts":{"airborne":true},"battery":{"offset":0,"drain":1},
    "course":{"from":{"latitude":47.4,"longitude":8.55,"altitude":30},"corners":[],"holds":[["task",41.5]]},
    "packs":{"swaps":1,"lowest":0.8,"swappedHere":false}}');
PRAGMA user_version = 2;
PRAGMA journal_mode = WAL;
