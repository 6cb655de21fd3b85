package org.broadbill.models.internal.input;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Reproducible;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Prior;
import org.jspecify.annotations.Nullable;

/**
 * {@code priors.life_history}: what is believed of a species' life, from which a prior on r
 * follows. For each draw of it, r solves the sum over ages a of exp(-r a) l[a] m[a] = 1, for
 * survival l and young m.
 *
 * @param steepness of the Beverton-Holt curve, which gives the recruits of a spawner in a small
 *     stock
 * @param fecundity the female young of a mature female in a year, in place of a steepness
 * @param growth draws of a growth run, in place of K, Linf and t0
 */
public record EulerLotka(
    @Nullable Prior M,
    @Nullable Prior K,
    @Nullable Prior Linf,
    @Nullable Prior t0,
    @JsonProperty("age_at_maturity") @Nullable Prior ageAtMaturity,
    @JsonProperty("length_at_maturity") @Nullable Prior lengthAtMaturity,
    @Nullable Prior steepness,
    @Nullable Prior fecundity,
    @JsonProperty("max_age") @Nullable Prior maxAge,
    @JsonProperty("weight_exponent") @Nullable Prior weightExponent,
    @Nullable Table growth) {
  private static final int DRAWS = 4000;
  private static final int OLDEST = 200;
  private static final double FASTEST = 10;

  public EulerLotka {
    refuseIf(M == null, "M", "this is required. Give natural mortality, as a number or a prior.");
    refuseIf(
        (ageAtMaturity == null) == (lengthAtMaturity == null),
        "age_at_maturity",
        "give either this or length_at_maturity.");
    refuseIf(
        (steepness == null) == (fecundity == null),
        "steepness",
        "give either this or, for a species with few young, fecundity.");
    refuseIf(
        growth != null && (K != null || Linf != null || t0 != null),
        "growth",
        "it gives K, Linf and t0. Remove those, or this.");
    refuseIf(
        growth == null && K == null && (steepness != null || lengthAtMaturity != null),
        "K",
        "give the growth coefficient, or the draws.csv of a growth run as growth.");
    refuseIf(
        growth == null && Linf == null && lengthAtMaturity != null,
        "Linf",
        "length_at_maturity needs it. Give it, in the same unit.");
    refuseIf(
        Stream.of(
                M,
                K,
                Linf,
                t0,
                ageAtMaturity,
                lengthAtMaturity,
                steepness,
                fecundity,
                maxAge,
                weightExponent)
            .anyMatch(each -> each != null && !each.isProper()),
        "",
        "a prior here cannot be drawn from. Give it both bounds.");
  }

  /** The lognormal that has the mean and SD of ln r. */
  public Prior prior(Notes notes) {
    // A fixed stream, since the prior belongs to the config and not to a run.
    UniformRandomProvider random = Reproducible.random(0);
    double[] logs =
        IntStream.range(0, DRAWS)
            .mapToDouble(i -> rate(random))
            .filter(r -> r > 0)
            .map(StrictMath::log)
            .toArray();
    refuseIf(
        2 * logs.length < DRAWS,
        "priors.life_history",
        "most of its draws give a stock that cannot grow. Check that M is per year, that steepness lies between 0.2 and 1, and that fish mature below Linf and max_age.");
    double mean = Arrays.stream(logs).average().orElseThrow();
    double sd =
        Math.sqrt(Arrays.stream(logs).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
    Prior r =
        sd < 1e-6
            ? Prior.fixed(StrictMath.exp(mean))
            : Prior.lognormalWithLogSd(StrictMath.exp(mean), sd);
    notes.describe(
        "By the Euler-Lotka equation, the life history makes the prior on r %s.".formatted(r));
    if (logs.length < 0.95 * DRAWS) {
      notes.warn(
          "%s of the draws of priors.life_history give a stock that cannot grow. They are left out of the prior on r."
              .formatted(Wording.percent(1 - (double) logs.length / DRAWS)));
    }
    return r;
  }

  /** Of one draw; NaN unless it is above 0. */
  private double rate(UniformRandomProvider random) {
    ToDoubleBiFunction<@Nullable Prior, Double> draw =
        (prior, usual) -> prior == null ? usual : prior.quantile(random.nextDouble());
    int row = growth == null ? 0 : random.nextInt(Math.max(1, growth.size()));
    double k = drawn("mu_K", row).orElseGet(() -> draw.applyAsDouble(K, 1.0));
    double origin =
        growth != null && growth.find("mu_t0").isEmpty()
            ? 0
            : drawn("mu_t0", row).orElseGet(() -> draw.applyAsDouble(t0, 0.0));
    double longest = drawn("mu_Linf", row).orElseGet(() -> draw.applyAsDouble(Linf, 1.0));
    double mature =
        draw.applyAsDouble(
            ageAtMaturity,
            origin - StrictMath.log1p(-draw.applyAsDouble(lengthAtMaturity, 0.0) / longest) / k);
    double mortality = draw.applyAsDouble(M, 0.0);
    double b = steepness == null ? 0 : draw.applyAsDouble(weightExponent, 3.0);
    double[] young =
        new double
            [(int)
                Math.max(
                    1, Math.min(OLDEST, Math.round(draw.applyAsDouble(maxAge, (double) OLDEST))))];
    for (int a = 1; a <= young.length; a++) {
      double weight = StrictMath.pow(Math.max(0, -StrictMath.expm1(-k * (a - origin))), b);
      young[a - 1] =
          StrictMath.exp(-mortality * a) * weight * Math.max(0, Math.min(1, a - mature + 1));
    }
    // A small stock replaces itself 4 h / (1 - h) times over.
    double h = draw.applyAsDouble(steepness, 0.0);
    double scale = draw.applyAsDouble(fecundity, 4 * h / (1 - h) / Arrays.stream(young).sum());
    DoubleUnaryOperator excess = r -> scale * discounted(young, StrictMath.exp(-r)) - 1;
    return mortality > 0 && excess.applyAsDouble(0) > 0 && excess.applyAsDouble(FASTEST) < 0
        ? new BrentSolver(1e-10, 1e-10, 0).findRoot(excess, 0, FASTEST)
        : Double.NaN;
  }

  private OptionalDouble drawn(String variable, int row) {
    refuseIf(
        growth != null && growth.size() == 0,
        "priors.life_history.growth",
        "it has no rows. Name the draws.csv of a growth run.");
    return growth == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(growth.column(variable).number(row));
  }

  private static double discounted(double[] byAge, double discount) {
    double sum = 0;
    for (int a = byAge.length; a > 0; a--) {
      sum = (sum + byAge[a - 1]) * discount;
    }
    return sum;
  }

  private static void refuseIf(boolean wrong, String key, String problem) {
    if (wrong) {
      throw InputException.atKey(key, problem);
    }
  }
}
