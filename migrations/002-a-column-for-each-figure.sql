-- Gives every figure of a result its own column, so that SQLite can add it up.
DROP TRIGGER results_go_with_their_set;
ALTER TABLE results RENAME TO packed_results;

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
  -- Risk: null where only values were asked for.
  balanceYears REAL,
  dv01 REAL,
  curvature REAL,
  cs01 REAL,
  jumpToDefault REAL,
  vega REAL,
  theta REAL,
  creditVega REAL,
  fundingDv01 REAL,
  dv01_3M REAL,
  dv01_1Y REAL,
  dv01_2Y REAL,
  dv01_3Y REAL,
  dv01_5Y REAL,
  dv01_7Y REAL,
  dv01_10Y REAL,
  dv01_15Y REAL,
  dv01_20Y REAL,
  dv01_30Y REAL,
  option_dv01 REAL,
  option_curvature REAL,
  option_cs01 REAL,
  option_jumpToDefault REAL,
  option_vega REAL,
  option_theta REAL,
  option_creditVega REAL,
  option_fundingDv01 REAL,
  option_dv01_3M REAL,
  option_dv01_1Y REAL,
  option_dv01_2Y REAL,
  option_dv01_3Y REAL,
  option_dv01_5Y REAL,
  option_dv01_7Y REAL,
  option_dv01_10Y REAL,
  option_dv01_15Y REAL,
  option_dv01_20Y REAL,
  option_dv01_30Y REAL,
  -- Standard errors: null where the loan was not simulated.
  error_value REAL,
  error_dv01 REAL,
  error_curvature REAL,
  error_cs01 REAL,
  error_jumpToDefault REAL,
  error_vega REAL,
  error_theta REAL,
  error_creditVega REAL,
  error_fundingDv01 REAL,
  error_dv01_3M REAL,
  error_dv01_1Y REAL,
  error_dv01_2Y REAL,
  error_dv01_3Y REAL,
  error_dv01_5Y REAL,
  error_dv01_7Y REAL,
  error_dv01_10Y REAL,
  error_dv01_15Y REAL,
  error_dv01_20Y REAL,
  error_dv01_30Y REAL,
  cs01ByTenor TEXT,
  optionCs01ByTenor TEXT
) STRICT;
CREATE TRIGGER results_go_with_their_set AFTER DELETE ON result_sets BEGIN
  DELETE FROM results WHERE id >= old.id << 32 AND id < (old.id + 1) << 32;
END;

-- A null argument would give no row, and so lose a failed loan's.
INSERT INTO results
SELECT id, failure, model, creditCurve, notices, oasBp, unpacked.*, cs01ByTenor, optionCs01ByTenor
FROM packed_results, format_1_figures(ifnull(figures, x''), dv01 NOT NULL) unpacked;
DROP TABLE packed_results;
