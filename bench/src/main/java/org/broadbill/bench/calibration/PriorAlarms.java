package org.broadbill.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.diagnostics.PowerScaling;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.diagnostics.internal.PriorInfluence;
import org.broadbill.diagnostics.internal.PriorInfluence.Leading;
import org.broadbill.runs.internal.config.Cell;

/** What a fit says of its priors, beside what refits under shifted priors really do. */
public final class PriorAlarms {
  private static final long SEED = 2024;
  private static final int MIN_ESS = 1000;

  /** How many of its SDs a prior is moved to make it wrong. */
  private static final double WRONG = 6;

  /** Shifts that are well to either side of the rule's threshold. */
  private static final double SMALL = 0.5;

  private static final double LARGE = 0.9;

  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  /** One headline of one fit: what the rule says, and what each prior's refits did. */
  private record Case(Leading said, boolean byPowerScaling, Map<String, Double> refitted) {
    double largest() {
      return refitted.values().stream().mapToDouble(Math::abs).max().orElseThrow();
    }

    double ofNamed() {
      return requireNonNull(refitted.get(said.prior()));
    }
  }

  /** What a fit says when one prior is wrong. */
  private enum Told {
    CONFLICT,
    RESTS_ON_IT,
    NOTHING
  }

  /** One data set, under the priors that made it and with the first of them wrong. */
  private record Trial(List<Case> cases, boolean conflict, Optional<Told> ifWrong) {}

  private record Fit(Model model, Draws draws) {
    PriorInfluence influence() {
      return new PriorInfluence(List.of(model), draws);
    }
  }

  private PriorAlarms() {}

  public static void main(String[] arguments) {
    if (arguments.length > 1 || (arguments.length == 1 && !arguments[0].matches("[1-9]\\d{0,3}"))) {
      System.err.println("Usage: bench/run priors [DATA SETS]");
      System.exit(2);
    }
    int count = arguments.length == 0 ? 60 : Integer.parseInt(arguments[0]);
    try (Workers workers = new Workers(2)) {
      List<Trial> trials =
          workers.map(IntStream.rangeClosed(1, count).boxed().toList(), PriorAlarms::trial).stream()
              .flatMap(Optional::stream)
              .toList();
      System.out.println(trials.size() + " of " + count + " data sets had every refit converge.");
      report(trials);
    }
  }

  private static Optional<Trial> trial(int number) {
    PriorScenario scenario = PriorScenario.draw(number, Streams.of(SEED, number, 1).get(0));
    Fit base = fit(scenario, number, "", 0).orElse(null);
    if (base == null) {
      return Optional.empty();
    }
    Map<String, Map<String, Double>> shifts = new HashMap<>();
    for (String prior : scenario.priors().keySet()) {
      Fit up = fit(scenario, number, prior, 1).orElse(null);
      Fit down = fit(scenario, number, prior, -1).orElse(null);
      if (up == null || down == null) {
        return Optional.empty();
      }
      for (String name : base.model.headlines().keySet()) {
        shifts
            .computeIfAbsent(name, first -> new HashMap<>())
            .put(prior, (place(up, base, name) - place(down, base, name)) / 2);
      }
    }
    PriorInfluence influence = base.influence();
    List<Case> cases = new ArrayList<>();
    shifts.forEach(
        (name, refitted) ->
            cases.add(
                new Case(
                    influence.leading(name).orElseThrow(), byPowerScaling(base, name), refitted)));
    String first = scenario.priors().keySet().iterator().next();
    return Optional.of(
        new Trial(
            cases,
            !influence.conflicts().isEmpty(),
            fit(scenario, number, first, number % 4 < 2 ? WRONG : -WRONG)
                .map(wrong -> told(wrong, first))));
  }

  private static Told told(Fit fit, String wrong) {
    PriorInfluence influence = fit.influence();
    if (!influence.conflicts().isEmpty()) {
      return Told.CONFLICT;
    }
    return fit.model.headlines().keySet().stream()
            .flatMap(name -> influence.leading(name).stream())
            .anyMatch(leading -> leading.dominates() && leading.prior().equals(wrong))
        ? Told.RESTS_ON_IT
        : Told.NOTHING;
  }

  private static Optional<Fit> fit(PriorScenario scenario, int number, String prior, double by) {
    String sampler =
        "sampler: {seed: %s, threads: 1, min_ess: %s, max_iterations: 10000}\n"
            .formatted(number, MIN_ESS);
    Cell cell =
        Scratch.read("priors/" + number, scenario.config(prior, by) + sampler, scenario.tables());
    Model model = cell.model();
    Draws draws =
        Sampling.run(
                model.posterior(),
                cell.sampler(),
                some -> Verdict.of(model.derive(some, model.watched())).shortfall(MIN_ESS),
                (done, expected) -> {})
            .draws();
    return Verdict.of(model.derive(draws, model.watched())).converged(MIN_ESS)
        ? Optional.of(new Fit(model, model.derive(draws, model.variables())))
        : Optional.empty();
  }

  /** The median of a refit, in SDs of the first fit, on the scale that makes that fit normal. */
  private static double place(Fit refit, Fit base, String name) {
    double share =
        Spread.of(base.draws.of(name)).shareBelow(Spread.of(refit.draws.of(name)).median());
    return STANDARD.inverseCumulativeProbability(Math.min(Math.max(share, 1e-4), 1 - 1e-4));
  }

  /** Kallioinen et al.'s sign of a strong prior and a weak likelihood, for comparison. */
  private static boolean byPowerScaling(Fit fit, String name) {
    double[][] prior = fit.model.derive(fit.draws, List.of(Model.LOG_PRIOR)).of(Model.LOG_PRIOR);
    double[][] likelihood =
        Arrays.stream(fit.draws.of(Model.DEVIANCE))
            .map(chain -> Arrays.stream(chain).map(deviance -> -deviance / 2).toArray())
            .toArray(double[][]::new);
    return PowerScaling.of(prior).sensitivity(fit.draws.of(name)) >= PowerScaling.THRESHOLD
        && PowerScaling.of(likelihood).sensitivity(fit.draws.of(name)) < PowerScaling.THRESHOLD;
  }

  private static void report(List<Trial> trials) {
    List<Case> cases = trials.stream().flatMap(trial -> trial.cases.stream()).toList();
    for (boolean ours : List.of(true, false)) {
      Predicate<Case> alarm = each -> ours ? each.said.dominates() : each.byPowerScaling;
      System.out.println(ours ? "'Rests largely on a prior'" : "Power-scaling in its place");
      for (double limit : List.of(PriorInfluence.DOMINANT, SMALL)) {
        tally("false alarms, refits move under " + limit, cases, c -> c.largest() < limit, alarm);
      }
      for (double limit : List.of(PriorInfluence.DOMINANT, LARGE)) {
        tally(
            "misses, refits move " + limit + " or more",
            cases,
            each -> each.largest() >= limit,
            alarm.negate());
      }
    }
    System.out.println("The prior that is named");
    tally(
        "is the one whose refits move most",
        cases,
        each -> each.said.dominates(),
        each -> Math.abs(each.ofNamed()) == each.largest());
    System.out.printf(
        Locale.ROOT,
        "  has a shift that is off by %.3f SDs (root mean square)%n",
        Math.sqrt(
            cases.stream()
                .mapToDouble(each -> Math.pow(each.said.shift() - each.ofNamed(), 2))
                .average()
                .orElseThrow()));
    System.out.println("'Priors and data may conflict'");
    tally(
        "false alarms, under the priors that made the data", trials, any -> true, Trial::conflict);
    System.out.println("With one prior moved by " + WRONG + " SDs, the fit tells of");
    for (Told told : Told.values()) {
      tally(
          told.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          trials,
          trial -> trial.ifWrong.isPresent(),
          trial -> trial.ifWrong.orElseThrow() == told);
    }
  }

  private static <T> void tally(
      String what, List<T> all, Predicate<T> among, Predicate<T> counted) {
    System.out.println(
        "  "
            + what
            + ": "
            + all.stream().filter(among).filter(counted).count()
            + " of "
            + all.stream().filter(among).count());
  }
}
