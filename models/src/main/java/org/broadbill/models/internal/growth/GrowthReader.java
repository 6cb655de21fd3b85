package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.Stratum.Mode;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/**
 * Reads the growth model's tables. It remembers its mixtures and readings, so the cells of a grid
 * share them.
 */
final class GrowthReader {
  private final Map<Histogram, Mixtures> fitted = new HashMap<>();
  private final CohortReader cohortReader = new CohortReader();

  GrowthData read(GrowthTables tables, GrowthSettings.Options options, Notes notes) {
    tables.check();
    boolean integrated = options.method() == GrowthSettings.Method.INTEGRATED;
    Keys.refuse(
        integrated ? "options.screen" : "options.cohorts",
        integrated ? options.screen() : options.cohorts(),
        integrated ? "with the integrated method" : "without method: integrated");
    if (integrated && tables.lengths() == null) {
      throw InputException.atKey(
          "options.method",
          "the integrated method fits counts by length. Name them under data.lengths, or remove this key.");
    }
    Screen resolvedScreen =
        integrated ? null : requireNonNullElse(options.screen(), Screen.UNSET).resolved(tables);
    Screen settings = requireNonNullElse(resolvedScreen, Screen.UNSET);
    Roles roles = new Roles(tables);
    Intake intake = new Intake(tables, notes);
    if (tables.cutsYears()
        && tables.given().stream()
            .allMatch(table -> roles.times(table).isEmpty() && !FishColumns.hasYears(table))) {
      throw InputException.atKey(
          tables.lastYear() != null ? "data.last_year" : "data.first_year",
          "no table has a column 'year' or 'date'. Choose rows with data.where.");
    }
    List<GrowthRows> opened = new ArrayList<>();
    Function<Table, GrowthRows> open =
        table -> {
          GrowthRows rows = new GrowthRows(table, roles, intake);
          opened.add(rows);
          return rows;
        };

    Lengths lengths =
        tables.lengths() == null ? null : Lengths.read(open.apply(tables.lengths()), tables, notes);

    List<Stratum> strata = List.of();
    String whyEmpty = null;
    if (tables.modes() != null) {
      ModesTable modes = new ModesTable(open.apply(tables.modes()));
      strata = modes.read(notes);
      whyEmpty = modes.whyEmpty();
    }
    List<AgedFish> aged =
        tables.ages() == null ? List.of() : FishTables.aged(open.apply(tables.ages()), notes);
    List<TaggedFish> tagged =
        tables.tags() == null ? List.of() : FishTables.tagged(open.apply(tables.tags()), notes);
    // Before the mixtures, so that a mistake in the columns does not wait for them.
    GrowthTables resolvedTables = resolved(tables, roles.resolved(), lengths);

    Map<String, Table> reports = Map.of();
    List<Screening.Outcome> screened = List.of();
    CohortOptions cohorts = requireNonNullElse(options.cohorts(), CohortOptions.UNSET).resolved();
    List<CohortStratum> samples =
        integrated ? cohortReader.read(requireNonNull(lengths), cohorts, notes) : List.of();
    if (lengths != null && !integrated) {
      Screening screening = Screening.of(lengths, settings, this::mixtures, notes);
      strata = screening.strata();
      whyEmpty = screening.whyEmpty();
      reports = ModeReports.of(screening);
      screened = screening.outcomes();
    }
    describe(strata, notes);
    if (resolvedScreen != null && (lengths != null || tables.modes() != null)) {
      resolvedScreen.describe(lengths != null, notes);
    }
    return new GrowthData(
        strata,
        samples,
        aged,
        tagged,
        hasFleets(opened, notes),
        integrated ? requireNonNull(cohorts.spacing()) : settings.spacing(),
        longest(lengths != null ? DoubleStream.of(lengths.longest()) : means(strata), aged, tagged),
        reports,
        screened,
        Optional.ofNullable(strata.isEmpty() ? whyEmpty : null),
        resolvedTables,
        resolvedScreen);
  }

  /** The same instance for equal histograms. */
  synchronized Mixtures mixtures(Histogram histogram) {
    return fitted.computeIfAbsent(histogram, Mixtures::new);
  }

  private static GrowthTables resolved(
      GrowthTables given, Columns columns, @Nullable Lengths lengths) {
    return new GrowthTables(
        given.lengths(),
        given.modes(),
        given.ages(),
        given.tags(),
        columns,
        given.where(),
        lengths == null ? null : lengths.layout(),
        lengths == null ? null : lengths.classWidth(),
        lengths == null ? null : lengths.classLabel(),
        given.missing(),
        given.firstYear(),
        given.lastYear(),
        given.asIs(),
        given.dateOrder());
  }

  private static boolean hasFleets(List<GrowthRows> tables, Notes notes) {
    List<GrowthRows> without =
        tables.stream().filter(rows -> rows.fleets().equals(Set.of(GrowthRows.ONE_FLEET))).toList();
    boolean some = without.size() < tables.size();
    if (some && !without.isEmpty()) {
      notes.warn(
          "There are no fleets in %s, so those fish form a fleet of their own, '%s'."
              .formatted(
                  Prose.some(without.stream().map(GrowthRows::source).toList()),
                  GrowthRows.ONE_FLEET));
    }
    return some;
  }

  private static double longest(DoubleStream others, List<AgedFish> aged, List<TaggedFish> tagged) {
    DoubleStream measured =
        DoubleStream.concat(
            aged.stream().mapToDouble(AgedFish::length),
            tagged.stream().mapToDouble(fish -> Math.max(fish.release(), fish.recapture())));
    return DoubleStream.concat(others, measured).max().orElse(0);
  }

  private static void describe(List<Stratum> strata, Notes notes) {
    if (!strata.isEmpty()) {
      notes.describe(
          "In use: %s (%s), with %s modes at lengths %s."
              .formatted(
                  Prose.strata(strata.size()),
                  Prose.tally(strata.stream().map(Stratum::fleet)),
                  means(strata).count(),
                  Prose.range(means(strata))));
    }
  }

  private static DoubleStream means(List<Stratum> strata) {
    return strata.stream().flatMap(stratum -> stratum.modes().stream()).mapToDouble(Mode::mean);
  }
}
