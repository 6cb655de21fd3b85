package org.broadbill.models.internal.size.input;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/** Tells the user of settings and data that have no effect, and of defaults that do not suit. */
public record SizeWarnings(SizeData data, SizeAssumptions assumed, Notes notes) {
  /** An index of the whole stock lies within these multiples of the yearly catch. */
  private static final double LEAST_INDEX = 0.2;

  private static final double MOST_INDEX = 500;

  public void ofIdleSettings(SizeOptions given) {
    requireNonNullElse(given.fleets(), Map.<String, FleetOptions>of()).forEach(this::ofFleet);
    ofChanges(MortalityOptions.KEY + ".years", given.mortality().years());
  }

  /** Takes the priors of q as they were given. */
  public void ofData(@Nullable PriorsByLabel q) {
    data.classes().increments().keySet().forEach(this::ofIdleMolts);
    for (String fleet : data.records().fleets()) {
      if (q == null || (q.others() == null && !q.own().containsKey(fleet))) {
        ofIndexUnits(fleet);
      }
    }
    assumed.compositions().forEach(this::ofEmptyBins);
    data.records().fleets().forEach(this::ofFreeSelectivity);
  }

  /** Tabled increments are known, so nothing is fitted to measured ones. */
  private void ofIdleMolts(Sex sex) {
    if (assumed.increments().containsKey(sex) && !data.records().molts(sex).isEmpty()) {
      notes.warn(
          "The %s rows of data.growth are not fitted, since data.sizes tables their increments. To fit them, set options.increments.%s to linear."
              .formatted(sex, sex));
    }
  }

  /** The default prior of q is for an index in the unit of the catch. */
  private void ofIndexUnits(String fleet) {
    var own = data.records().indices().stream().filter(series -> series.fleet().equals(fleet));
    double ratio = own.flatMapToDouble(data::animals).max().orElse(Double.NaN) / data.yearlyCatch();
    if (ratio < LEAST_INDEX || ratio > MOST_INDEX) {
      notes.warn(
          "The largest index of %s is %s times the yearly catch, yet the default prior of its q, near 1, takes it for the size of the stock. Give it in the unit of the catch, or give priors.q."
              .formatted(fleet, Wording.rounded(ratio)));
    }
  }

  /** A Dirichlet has no zeros. */
  private void ofEmptyBins(PooledCompositions samples) {
    long zeros = Arrays.stream(samples.o().values()).filter(share -> share == 0).count();
    if (samples.likelihood() == SizeAssumptions.Likelihood.DIRICHLET && zeros > 0) {
      notes.warn(
          "The compositions of '%s' have %s empty bins, for which the Dirichlet takes a share of 1e-10, and theta depends on that. Pool them with pool_below and pool_from, or use the multinomial."
              .formatted(samples.name(), zeros));
    }
  }

  /** Coefficients are not rescaled, so only their prior tells their level from F or q. */
  private void ofFreeSelectivity(String fleet) {
    if (assumed.fleet(fleet).selectivity().form() == SizeAssumptions.CurveForm.COEFFICIENTS) {
      notes.remark(
          "The selectivity of %s need not reach 1, and its last two classes share one value. "
                  .formatted(fleet)
              + (data.records().fishes(fleet)
                  ? "Its F multiplies that curve; F_peak is the F of the most selected class."
                  : "Its q multiplies that curve, so no class need have a catchability of q."));
    }
  }

  private void ofFleet(String name, @Nullable FleetOptions given) {
    String key = "options.fleets." + name;
    if (given == null) {
      return;
    }
    if (!data.records().fleets().contains(name)) {
      idle(key, "the fleet has no catch, index or composition above 0");
      return;
    }
    if (given.selectivity() != null) {
      ofChanges(key + ".selectivity.changes", given.selectivity().changes());
    }
    if (given.retention() != null) {
      ofChanges(key + ".retention.changes", given.retention().changes());
    }
    if (given.ratio() != null && name.equals(assumed.reference().directed())) {
      idle(key + ".ratio", "this is the directed fleet, whose ratio is 1");
    }
    if (given.compositions() != null && data.records().compositions(name).isEmpty()) {
      idle(key + ".compositions", "the fleet has no compositions");
    }
    if (given.changes().stream().anyMatch(change -> change.covers(data).sum().values()[0] == 0)) {
      idle("One of " + key + ".discard_changes", "the model has no such year or sex");
    }
  }

  private void ofChanges(String key, @Nullable List<Integer> years) {
    Dimension later = data.year().butFirst();
    for (int year : requireNonNullElse(years, List.<Integer>of())) {
      if (!later.has(year)) {
        idle(
            year + " in " + key,
            "a change must come from " + later.first() + " to " + later.last());
      }
    }
  }

  private void idle(String setting, String reason) {
    notes.warn(setting + " has no effect: " + reason + ". Correct or remove it.");
  }
}
