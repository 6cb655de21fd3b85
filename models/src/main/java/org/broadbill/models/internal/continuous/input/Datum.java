package org.broadbill.models.internal.continuous.input;

import java.util.Locale;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;

/**
 * One observation, over an interval or, for an index, at a time.
 *
 * @param series the name of an index, or else that of its kind
 * @param factor multiplies the SD of its series
 */
public record Datum(
    Kind kind, String series, double start, double end, double value, double factor) {
  /** What is observed, and how long before its end it counts as known, which settles ties. */
  public enum Kind {
    CATCH(1e-4),
    EFFORT(1e-5),
    INDEX(0);

    private final double lead;

    Kind(double lead) {
      this.lead = lead;
    }

    /** As the config's key for its table. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** As the names of variables have it. */
  public String label() {
    return (kind == Kind.INDEX ? series + "," : "") + Wording.exact(start);
  }

  /** The name of its logarithm among the model's observations. */
  public String name() {
    return Variables.name("log_" + kind.key(), label());
  }

  /** The name of the auxiliary that holds the expected value of that. */
  public String expected() {
    return Variables.name("expected_" + kind.key(), label());
  }

  public double knownAt() {
    return end - kind.lead;
  }

  public int year() {
    return (int) Math.floor(start + TimeGrid.TIE);
  }
}
