package org.broadbill.runs;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.runs.internal.config.Policies;
import org.broadbill.runs.internal.workflow.AdviceTerms;
import org.broadbill.runs.internal.workflow.Projected;

/**
 * The flags of {@code broadbill project}. It is immutable: each setting gives a new one. An amount
 * is absolute, or a multiple of the recent one or of that at MSY, as its basis says.
 */
public final class ProjectionOptions {
  private final List<Policy> scenarios;
  private final List<Policy> interim;
  private final OptionalInt years;
  private final AdviceTerms advice;
  private final Projection.Noise noise;
  private final OptionalLong seed;

  /**
   * Ten years with independent process errors. Unless scenarios are added, no catch and 0.6 to 1.4
   * times the recent one.
   */
  public ProjectionOptions() {
    this(
        List.of(),
        List.of(),
        OptionalInt.empty(),
        new Projection.Noise(true, 0),
        OptionalLong.empty(),
        AdviceTerms.NONE);
  }

  private ProjectionOptions(
      List<Policy> scenarios,
      List<Policy> interim,
      OptionalInt years,
      Projection.Noise noise,
      OptionalLong seed,
      AdviceTerms advice) {
    this.advice = advice;
    this.scenarios = scenarios;
    this.interim = interim;
    this.years = years;
    this.noise = noise;
    this.seed = seed;
  }

  /** Adds a scenario for each constant catch. */
  public ProjectionOptions catches(Policy.Basis basis, double... amounts) {
    return adding(
        policies("--catch", amounts, value -> new Policy(Policy.Kind.CATCH, value, basis, 0, 0)));
  }

  /** Adds a scenario for each constant harvest rate. */
  public ProjectionOptions harvestRates(Policy.Basis basis, double... rates) {
    return adding(
        policies("--harvest", rates, value -> new Policy(Policy.Kind.RATE, value, basis, 0, 0)));
  }

  /**
   * Adds a harvest rate that applies above the trigger and falls to 0 at the limit. Both are
   * B/Bmsy.
   */
  public ProjectionOptions hockeyStick(
      Policy.Basis basis, double rate, double trigger, double limit) {
    Policies.requireRamp(trigger, limit);
    return adding(
        policies(
            "--hockey-stick",
            new double[] {rate},
            value -> new Policy(Policy.Kind.RATE, value, basis, trigger, limit)));
  }

  /** Adds a year for each of these catches, before the scenarios start. */
  public ProjectionOptions interim(Policy.Basis basis, double... amounts) {
    Stream<Policy> added =
        policies("--interim", amounts, value -> new Policy(Policy.Kind.CATCH, value, basis, 0, 0));
    return new ProjectionOptions(
        scenarios, Stream.concat(interim.stream(), added).toList(), years, noise, seed, advice);
  }

  /** Advises this fractile of the catch under the ICES rule, whose own is 0.35. */
  public ProjectionOptions icesRule(double fractile) {
    var rule =
        new AdviceTerms(
            true,
            fractile,
            advice.blim(),
            advice.btrigger(),
            null,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            null,
            null);
    return new ProjectionOptions(scenarios, interim, years, noise, seed, rule);
  }

  /** Years under each scenario, after the interim ones. */
  public ProjectionOptions years(int count) {
    return new ProjectionOptions(scenarios, interim, OptionalInt.of(count), noise, seed, advice);
  }

  /** Leaves out future process errors. */
  public ProjectionOptions noNoise() {
    return new ProjectionOptions(
        scenarios,
        interim,
        years,
        new Projection.Noise(false, noise.autocorrelation()),
        seed,
        advice);
  }

  /** That of future process errors from year to year. */
  public ProjectionOptions autocorrelation(double rho) {
    return new ProjectionOptions(
        scenarios, interim, years, new Projection.Noise(noise.present(), rho), seed, advice);
  }

  /** For the process errors. By default it is that of the fit. */
  public ProjectionOptions seed(long value) {
    return new ProjectionOptions(scenarios, interim, years, noise, OptionalLong.of(value), advice);
  }

  Projected.Terms terms(String run, long seedOfRun) {
    return new Projected.Terms(
        run,
        years.orElse(Projected.usualYears(advice)),
        interim,
        Projected.scenarios(scenarios, advice),
        noise,
        seed.orElse(seedOfRun),
        advice);
  }

  private ProjectionOptions adding(Stream<Policy> added) {
    return new ProjectionOptions(
        Stream.concat(scenarios.stream(), added).toList(), interim, years, noise, seed, advice);
  }

  private static Stream<Policy> policies(
      String flag, double[] values, DoubleFunction<Policy> policy) {
    return Arrays.stream(values)
        .mapToObj(value -> Policies.checked(flag, Wording.exact(value), policy.apply(value)));
  }
}
