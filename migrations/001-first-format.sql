CREATE TABLE portfolios (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  -- Null: the date of the latest yield curve.
  as_of TEXT,
  settings TEXT NOT NULL,
  made_up INTEGER NOT NULL DEFAULT 0,
  -- Rises with every change to the loans, curves, date or settings.
  revision INTEGER NOT NULL DEFAULT 0,
  loan_count INTEGER NOT NULL DEFAULT 0,
  -- The names of the tape columns that are kept for grouping, as a JSON list.
  other_columns TEXT NOT NULL DEFAULT '[]'
) STRICT;

-- The revisions at which loans changed.
CREATE TABLE loan_changes (
  portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  revision INTEGER NOT NULL,
  at TEXT NOT NULL,
  cause TEXT NOT NULL,
  PRIMARY KEY (portfolio, revision)
) STRICT, WITHOUT ROWID;

-- One row for each version of a loan. Its record never changes. It is in the book from revision "born" until "died".
CREATE TABLE loans (
  version INTEGER PRIMARY KEY,
  portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  born INTEGER NOT NULL,
  died INTEGER,
  position INTEGER NOT NULL,
  id TEXT NOT NULL,
  currency TEXT AS (record ->> 'currency') STORED,
  balance REAL AS (record ->> 'balance') STORED,
  borrower TEXT AS (record ->> 'borrower') STORED,
  segment TEXT AS (record ->> 'segment') STORED,
  rating TEXT AS (record ->> 'rating') STORED,
  rate REAL AS (record ->> 'rate') STORED,
  maturity TEXT AS (record ->> 'maturity') STORED,
  record TEXT NOT NULL
) STRICT;
CREATE INDEX loans_by_version ON loans (portfolio);
CREATE INDEX loans_in_tape_order ON loans (portfolio, position);
CREATE UNIQUE INDEX live_loans ON loans (portfolio, id) WHERE died IS NULL;
CREATE INDEX past_loans ON loans (portfolio, id, died) WHERE died IS NOT NULL;

CREATE TABLE tapes (
  id INTEGER PRIMARY KEY,
  portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  born INTEGER NOT NULL,
  died INTEGER,
  name TEXT NOT NULL,
  assumptions TEXT NOT NULL
) STRICT;

CREATE TABLE excluded_rows (
  tape INTEGER NOT NULL REFERENCES tapes ON DELETE CASCADE,
  kind TEXT NOT NULL CHECK (kind IN ('rejected', 'skipped')),
  -- JSON: row, column and reason.
  note TEXT NOT NULL
) STRICT;
CREATE INDEX excluded_rows_by_tape ON excluded_rows (tape, kind);

CREATE TABLE curves (
  portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  kind TEXT NOT NULL CHECK (kind IN ('yield', 'credit')),
  -- A yield curve's name is its currency.
  name TEXT NOT NULL,
  as_of TEXT NOT NULL,
  record TEXT NOT NULL,
  PRIMARY KEY (portfolio, kind, name, as_of)
) STRICT;

-- Results under one market and one set of models. Runs that differ only in some loans share one.
CREATE TABLE result_sets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  fingerprint TEXT NOT NULL,
  -- The process that is still filling it. If that process has gone, the set is swept away.
  writer INTEGER
) STRICT;

-- A run exists only once all its results do. Its loans are those in the book at its revision.
CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
  result_set INTEGER NOT NULL REFERENCES result_sets ON DELETE CASCADE,
  revision INTEGER NOT NULL,
  created_at TEXT NOT NULL,
  as_of TEXT NOT NULL,
  measures TEXT NOT NULL CHECK (measures IN ('value', 'all')),
  inputs_fingerprint TEXT NOT NULL,
  headline TEXT NOT NULL,
  tally TEXT NOT NULL,
  inputs TEXT NOT NULL
) STRICT;

-- Amounts are in the loan's currency. A loan that could not be valued has a failure and no figures.
CREATE TABLE results (
  -- The result set's id times 2^32, plus the loan's version. One integer is written and found twice as fast as a pair.
  -- Versions go only with their portfolio, which takes its result sets too.
  id INTEGER PRIMARY KEY,
  failure TEXT,
  model TEXT,
  creditCurve TEXT,
  notices TEXT,
  oasBp REAL,
  balance REAL,
  accrued REAL,
  riskFreeValue REAL,
  creditLoss REAL,
  straightValue REAL,
  optionValue REAL,
  value REAL,
  balanceYears REAL,
  dv01 REAL,
  curvature REAL,
  cs01 REAL,
  jumpToDefault REAL,
  vega REAL,
  theta REAL,
  creditVega REAL,
  fundingDv01 REAL,
  cs01ByTenor TEXT,
  optionCs01ByTenor TEXT,
  -- Every figure, as little-endian doubles in the order of FIGURE_NAMES, less any zeros at the end.
  -- The columns above repeat the first few, for sorting and adding up.
  figures BLOB
) STRICT;
CREATE TRIGGER results_go_with_their_set AFTER DELETE ON result_sets BEGIN
  DELETE FROM results WHERE id >= old.id << 32 AND id < (old.id + 1) << 32;
END;

-- JSON that belongs to a run, to a portfolio, or with neither to the whole store.
CREATE TABLE documents (
  portfolio INTEGER REFERENCES portfolios ON DELETE CASCADE,
  run INTEGER REFERENCES runs ON DELETE CASCADE,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  body TEXT NOT NULL
) STRICT;
CREATE UNIQUE INDEX documents_by_name ON documents (kind, ifnull(portfolio, 0), ifnull(run, 0), name);
