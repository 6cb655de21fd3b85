package org.broadbill.models.internal.continuous.input;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/** The continuous model's part of a config. */
public record ContinuousSettings(
    @Nullable ContinuousTables data, @Nullable ContinuousPriors priors, @Nullable Options options) {
  /**
   * The {@code options} block.
   *
   * @param adviceYear the year in which management starts
   * @param steps of the equations in a year
   * @param robust the series whose errors are a mixture of a narrow and a wide normal
   */
  public record Options(
      @JsonProperty("advice_year") @Nullable Integer adviceYear,
      @JsonProperty("steps_per_year") @Nullable Integer steps,
      @Nullable Boolean seasonal,
      @Nullable List<String> robust,
      @JsonProperty("reference_points") @Nullable Targets targets,
      @Nullable String unit) {
    static final Options NONE = new Options(null, null, null, null, null, null);

    public Options {
      if (steps != null && (steps < 1 || steps > 64)) {
        throw InputException.atKey(
            "steps_per_year", "give a whole number from 1 to 64. The usual is 16.");
      }
    }
  }

  /** Whether the reference points allow for process noise. */
  public enum Targets {
    STOCHASTIC,
    DETERMINISTIC
  }
}
