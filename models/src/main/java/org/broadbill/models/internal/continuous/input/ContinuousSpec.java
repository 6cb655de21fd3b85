package org.broadbill.models.internal.continuous.input;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;

/**
 * All that the equations need, with nothing left open.
 *
 * @param recorded the settings as a run keeps them
 */
public record ContinuousSpec(
    ContinuousData data,
    TimeGrid grid,
    int adviceYear,
    boolean seasonal,
    List<String> robust,
    boolean stochastic,
    Beliefs priors,
    String unit,
    ContinuousSettings recorded) {
  private static final int USUAL_STEPS = 16;
  private static final int MOST_INTERIM_YEARS = 10;

  public static ContinuousSpec of(ContinuousSettings settings, Notes notes) {
    if (settings.data() == null) {
      throw InputException.atKey(
          "data", "this is required. Name the tables under data.catch and data.index.");
    }
    ContinuousData data = ContinuousData.read(settings.data(), notes);
    ContinuousSettings.Options given =
        requireNonNullElse(settings.options(), ContinuousSettings.Options.NONE);
    int next = (int) Math.ceil(data.end() - TimeGrid.TIE);
    int advice = requireNonNullElse(given.adviceYear(), next);
    if (advice < next
        || (advice > next + MOST_INTERIM_YEARS && settings.data().lastYear() == null)) {
      throw InputException.atKey(
          "options.advice_year",
          "the data end at %s. Give a year from %s to %s."
              .formatted(Wording.exact(data.end()), next, next + MOST_INTERIM_YEARS));
    }
    int steps = requireNonNullElse(given.steps(), USUAL_STEPS);
    boolean seasonal = requireNonNullElse(given.seasonal(), data.interval() < 0.26);
    if (seasonal && (data.interval() > 0.26 || steps < 4)) {
      throw InputException.atKey(
          "options.seasonal",
          "a season needs catches by quarter or finer, and 4 or more steps_per_year. Set it to false.");
    }
    List<String> robust =
        new ArrayList<>(
            ContinuousData.names(
                "options.robust",
                given.robust(),
                Stream.concat(data.series().stream(), data.dropped().stream()).toList()));
    robust.removeAll(data.dropped());
    var targets = requireNonNullElse(given.targets(), ContinuousSettings.Targets.STOCHASTIC);
    ContinuousPriors asked = requireNonNullElse(settings.priors(), ContinuousPriors.NONE);
    Beliefs priors = Beliefs.of(asked, data, seasonal, !robust.isEmpty(), notes);
    notes.describe("F has %s season. Advice is for %s.".formatted(seasonal ? "a" : "no", advice));
    var recorded =
        new ContinuousSettings(
            settings.data(),
            ContinuousPriors.of(priors.stated(), asked.lifeHistory(), priors.fitOnly()),
            new ContinuousSettings.Options(advice, steps, seasonal, robust, targets, given.unit()));
    return new ContinuousSpec(
        data,
        TimeGrid.of(steps, data.start(), advice + 1),
        advice,
        seasonal,
        List.copyOf(robust),
        targets == ContinuousSettings.Targets.STOCHASTIC,
        priors,
        requireNonNullElse(given.unit(), "catch units"),
        recorded);
  }

  /** The whole years of the data. */
  public Dimension year() {
    return Dimension.range("year", data.firstYear(), data.lastYear());
  }

  /** The last point within an interval, or at or before an index. */
  public int finalPoint() {
    return data.all().stream()
        .mapToInt(
            each ->
                each.kind() == Datum.Kind.INDEX
                    ? grid.floor(each.end())
                    : grid.ceiling(each.end()) - 1)
        .max()
        .orElseThrow();
  }

  /** Its time, in words. */
  public String finalTime() {
    double time = grid.at(finalPoint());
    return time + grid.h() >= Math.floor(time) + 1 - TimeGrid.TIE
        ? "the end of " + (int) time
        : grid.label(finalPoint());
  }
}
