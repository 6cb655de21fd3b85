package org.broadbill.models.internal.input;

import org.broadbill.core.InputException;
import org.broadbill.core.Table;

/**
 * One cell of a series, parsed only when asked for, so that a column nobody uses may hold anything.
 */
public record Entry(Table.Column column, int row, boolean isCv) {
  Entry asCv() {
    return new Entry(column, row, true);
  }

  /** The log-scale SE: the value itself, or that of a lognormal with this CV. */
  public double asSe() {
    return isCv ? Math.sqrt(StrictMath.log1p(value() * value())) : value();
  }

  /** NaN if the cell is missing. A CV may be a percentage, if the cell or its header says so. */
  public double value() {
    String text = text();
    if (isCv && text.endsWith("%") && Fields.number(text.replace("%", "").strip()) >= 0) {
      return Fields.number(text.replace("%", "").strip()) / 100;
    }
    return column.number(row)
        / (isCv && column.name().matches("(?i).*(%|pct|percent).*") ? 100 : 1);
  }

  public String text() {
    return column.text(row);
  }

  public InputException error(String problem) {
    return column.error(row, problem);
  }

  /** The cure for a value that is out of range because it is a code. */
  public String howToDeclareMissing() {
    return "If " + text() + " stands for a missing value, add 'missing: [" + text() + "]' to data.";
  }
}
