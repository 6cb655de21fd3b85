package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requireBetween;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.requirePositive;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code options.progression}, as given. A search of the lengths fills in {@code ages}, {@code
 * spawnings}, {@code selectivity} and {@code starts}.
 *
 * @param ages the year classes in a sample; the last is a plus group
 * @param cohortEffects whether each cohort has its own K
 * @param poolDays samples within one block of so many days are added up
 * @param classes neighbours are merged until a sample has at most so many
 * @param starts optima from which the fit starts, the best first
 */
public record ProgressionOptions(
    @Nullable Integer ages,
    @Nullable Integer spawnings,
    @Nullable Boolean selectivity,
    @JsonProperty("cohort_effects") @Nullable Boolean cohortEffects,
    @JsonProperty("pool_days") @Nullable Integer poolDays,
    @Nullable Integer classes,
    @Nullable List<Start> starts) {
  public ProgressionOptions {
    requireBetween("ages", ages, 3, 100);
    requireBetween("classes", classes, 5, 10_000);
    requireBetween("spawnings", spawnings, 1, 2);
    requireBetween("pool_days", poolDays, 1, 92);
    refuseIf(
        starts != null && (starts.isEmpty() || starts.stream().anyMatch(Objects::isNull)),
        "starts",
        "give one or more, as {K: 0.5, Linf: 80, tau: 0.25, Z: 1}.");
  }

  /** One point. What it leaves out starts in the middle of its prior. */
  public record Start(
      Double K,
      Double Linf,
      Double tau,
      Double Z,
      @Nullable Double C,
      @Nullable Double ts,
      @Nullable Double gap,
      @Nullable Double share,
      @Nullable Double s0,
      @Nullable Double sd_birthday) {
    public Start {
      refuseIf(
          K == null || Linf == null || tau == null || Z == null, "", "give K, Linf, tau and Z.");
      requirePositive("K", K);
      requirePositive("Linf", Linf);
      requirePositive("Z", Z);
      requirePositive("s0", s0);
      requireBetween("sd_birthday", sd_birthday, 0, 1);
      requireBetween("tau", tau, -0.5, 1.5);
    }

    public Start withGrowth(double otherK, double otherZ) {
      return new Start(otherK, Linf, tau, otherZ, C, ts, gap, share, s0, sd_birthday);
    }

    /** The spread of lengths starts afresh. */
    public Start withSpawning(double otherTau) {
      return new Start(K, Linf, otherTau, Z, C, ts, null, null, null, null);
    }
  }

  int mostClasses() {
    return requireNonNullElse(classes, 60);
  }

  public boolean selects() {
    return requireNonNullElse(selectivity, true);
  }

  public boolean cohortsDiffer() {
    return requireNonNullElse(cohortEffects, false);
  }

  /** With what the search found, and the defaults. */
  public ProgressionOptions found(
      int foundAges, int foundSpawnings, boolean selective, List<Start> optima) {
    return new ProgressionOptions(
        foundAges, foundSpawnings, selective, cohortsDiffer(), poolDays, mostClasses(), optima);
  }
}
