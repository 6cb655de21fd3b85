package org.broadbill.runs.internal.store;

/** The names of the files in run folders. */
public final class RunFiles {
  public static final String DRAWS = "draws.csv";
  public static final String SUMMARY = "summary.csv";
  public static final String RESIDUALS = "residuals.csv";
  public static final String SENSITIVITY = "sensitivity.csv";
  public static final String REPORT = "report.html";

  public static final String GRID = "grid.csv";
  public static final String WEIGHTS = "weights.csv";
  public static final String LOO = "loo.csv";

  public static final String ESTIMATES = "estimates.csv";
  public static final String APPROXIMATION = "approximation.bin";

  public static final String TRAJECTORIES = "retro.csv";
  public static final String RHO = "mohn.csv";
  public static final String HINDCAST = "hindcast.csv";
  public static final String MASE = "mase.csv";

  public static final String PROJECTION = "projection.csv";
  public static final String KOBE = "kobe.csv";
  public static final String PROJECTION_TERMS = "projection.json";

  public static final String PROJECTED = "projected.bin";
  public static final String UNLISTED = "unlisted.bin";
  public static final String ADVICE = "advice.csv";
  public static final String CATCH_OPTIONS = "catch_options.csv";
  public static final String RISK = "risk.csv";
  public static final String YEARLY = "yearly.csv";
  public static final String ACCEPTANCE = "acceptance.csv";
  public static final String REFERENCE_POINTS = "reference_points.csv";
  public static final String TRUTH = "truth.csv";
  public static final String TRUTHS = "all-truth.csv";
  public static final String REPLICATES = "replicates.csv";
  public static final String SELF_TEST = "selftest.csv";

  public static final String CHAINS = "chains.csv";

  public static final String BATCH = "batch.csv";
  public static final String BATCH_TRAJECTORIES = "trajectories.csv";
  public static final String BATCH_STATUS = "status.csv";

  /** The folder of what the report's figures and tables show. */
  public static final String REPORT_DATA = "report-data";

  /** The ending of the file with a cell's optimum. */
  static final String MODE = "-mode.bin";

  /** The folder of a batch's runs. */
  static final String RUNS = "runs";

  /** The folder of a grid's cells. */
  static final String CELLS = "cells";

  /** The folder of the refits, replicates or scenarios of an unfinished run. */
  static final String PIECES = "pieces";

  private RunFiles() {}

  static String ofCell(int number, String ending) {
    return CELLS + "/" + number + ending;
  }
}
