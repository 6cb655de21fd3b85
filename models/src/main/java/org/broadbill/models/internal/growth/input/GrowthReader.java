package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.orEmpty;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.growth.input.GrowthSettings.Method;
import org.broadbill.models.internal.growth.input.GrowthSettings.Options;
import org.broadbill.models.internal.growth.mixture.CohortReader;
import org.broadbill.models.internal.growth.mixture.CohortStratum;
import org.broadbill.models.internal.growth.mixture.Histogram;
import org.broadbill.models.internal.growth.mixture.Mixtures;
import org.broadbill.models.internal.growth.mixture.Screen;
import org.broadbill.models.internal.growth.mixture.Screening;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Prose;

/**
 * Reads the growth model's tables. It remembers its mixtures and readings, so the cells of a grid
 * share them.
 */
public final class GrowthReader {
  private final Map<Histogram, Mixtures> mixtures = new ConcurrentHashMap<>();
  private final CohortReader cohortReader = new CohortReader();

  public GrowthData read(GrowthSettings settings, Notes notes) {
    GrowthTables tables = settings.data();
    if (tables == null) {
      throw InputException.atKey(
          "data",
          "this is required. Name a table under data.lengths, data.modes, data.ages or data.tags.");
    }
    Options options = settings.optionsOrNone();
    tables.check();
    Method method = settings.method();
    options.checkMethod(method, tables);
    ColumnRoles roles = new ColumnRoles(tables);
    Intake intake = new Intake(tables, notes);
    refuseIf(
        tables.cutsYears() && tables.given().stream().noneMatch(roles::hasTimes),
        tables.lastYear() != null ? "data.last_year" : "data.first_year",
        "no table has a column 'year' or 'date'. Choose rows with data.where.");

    var ofLengths = GrowthRows.open(tables.lengths(), roles, intake);
    if (method == Method.PROGRESSION || !roles.headers(Role.DATE).isEmpty()) {
      ofLengths.ifPresent(
          rows -> rows.readDates(requireNonNullElse(options.progressionOrNone().poolDays(), 1)));
    }
    Optional<Lengths> lengths = ofLengths.map(rows -> Lengths.read(rows, tables));
    var ofModes = GrowthRows.open(tables.modes(), roles, intake);
    List<Stratum> given = ofModes.map(rows -> new ModesReader(rows).read()).orElse(List.of());
    var ofAges = GrowthRows.open(tables.ages(), roles, intake);
    AgeingOptions ageing = orEmpty(options.ageing(), AgeingOptions.class);
    if (ageing.keepsUnaged()) {
      refuseUnused("data.design", tables.design(), "beside the unaged fish, which say more");
    }
    Optional<Selection> selection = Selection.of(tables.design(), ageing);
    List<AgedFish> aged =
        ofAges.map(rows -> FishTables.aged(rows, ageing, selection)).orElse(List.of());
    var ofTags = GrowthRows.open(tables.tags(), roles, intake);
    List<TaggedFish> tagged =
        ofTags
            .map(rows -> FishTables.tagged(rows, Boolean.TRUE.equals(options.seasonal())))
            .orElse(List.of());
    // Before the mixtures, so that a mistake in the columns does not wait for them.
    GrowthTables recorded = tables.filledIn(roles.used(), lengths);

    Screen screen = options.screenOrNone().resolved();
    List<DatedSample> dated =
        method == Method.PROGRESSION
            ? DatedSample.of(
                lengths.orElseThrow(),
                options.progressionOrNone().mostClasses(),
                ofLengths.orElseThrow().source(),
                intake)
            : List.of();
    if (dated.isEmpty()
        && ofLengths.filter(rows -> rows.isDated() || SampleDates.areIn(rows.table)).isPresent()) {
      notes.remark(
          "These samples have dates, which the %s method takes only as labels. If they are of one stock, options.method: progression follows its cohorts through time, and can tell far more."
              .formatted(method));
    }
    List<CohortStratum> samples =
        method == Method.INTEGRATED
            ? cohortReader.read(lengths.orElseThrow().samples(), options.resolvedCohorts(), notes)
            : List.of();
    Optional<Screening> screening =
        method != Method.TWO_STEP
            ? Optional.empty()
            : lengths.map(all -> screen(all, screen, notes));
    List<Stratum> strata = screening.map(Screening::strata).orElse(given);
    if (screening.isPresent() || ofModes.isPresent()) {
      describe(strata, screen, screening.isPresent(), notes);
    }
    Optional<String> whyEmpty =
        strata.isEmpty()
            ? screening.map(Screening::whyEmpty).or(() -> ofModes.map(ModesReader::whyEmpty))
            : Optional.empty();
    var opened = Stream.of(ofLengths, ofModes, ofAges, ofTags).flatMap(Optional::stream).toList();
    boolean hasFleets = hasFleets(opened, notes);
    return new GrowthData(
        lengths, screening, strata, samples, dated, aged, selection, tagged, hasFleets, whyEmpty,
        recorded);
  }

  private Screening screen(Lengths lengths, Screen screen, Notes notes) {
    Screening screening =
        Screening.of(lengths.samples(), screen, h -> mixtures.computeIfAbsent(h, Mixtures::new));
    screening.report(lengths.longest(), notes);
    return screening;
  }

  private static void describe(List<Stratum> strata, Screen screen, boolean screened, Notes notes) {
    if (!strata.isEmpty()) {
      String fleets = Prose.tally(strata.stream().map(Stratum::fleet));
      String range = Prose.range(Stratum.means(strata));
      notes.describe(
          "In use: %s (%s), with %s modes at lengths %s."
              .formatted(
                  Prose.strata(strata.size()), fleets, Stratum.means(strata).count(), range));
    }
    String spacing = Wording.exact(screen.spacing()) + (screen.spacing() == 1 ? " year" : " years");
    String most = ", and a stratum has at most " + screen.mostModes() + " modes (most_modes)";
    notes.describe(
        "The cohort spacing is %s (options.screen.cohort_spacing)%s."
            .formatted(spacing, screened ? most : ""));
  }

  private static boolean hasFleets(List<GrowthRows> tables, Notes notes) {
    List<String> without =
        tables.stream().filter(rows -> !rows.hasFleets()).map(GrowthRows::source).toList();
    boolean some = without.size() < tables.size();
    if (some && !without.isEmpty()) {
      notes.warn(
          "There are no groups in %s, so those fish form a group of their own, '%s'."
              .formatted(Prose.some(without), GrowthRows.ONE_FLEET));
    }
    return some;
  }
}
