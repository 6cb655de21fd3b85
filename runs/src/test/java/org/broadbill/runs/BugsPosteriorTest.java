package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models of the BUGS language whose posteriors are known by hand, and the commands on them. */
class BugsPosteriorTest extends InWorkspace {
  private Table fit(String model, String data, String settings) throws IOException {
    BugsCase.write(here, model, data, settings);
    here.run("fit ./a.yaml --seed 1 --quiet --no-report --force --out ./run").exits(0);
    return here.table("run/summary.csv");
  }

  private static void assertMean(Table summary, String name, double mean) {
    assertThat(Agreement.figure(summary, name, "mean"))
        .as(name)
        .isCloseTo(mean, within(4 * Agreement.figure(summary, name, "mcse_mean")));
  }

  /**
   * Seen at the first two of 60 times: the Cormack-Jolly-Seber likelihood, by its recursion for
   * chi.
   */
  @Test
  void aChainOfAliveAndDeadIsSummedOutAndDrawn() throws IOException {
    Model model =
        BugsCase.model(
            here,
            """
            model { phi ~ dunif(0, 1); p ~ dunif(0, 1); z[1] <- 1
              for (t in 2:60) { z[t] ~ dbern(phi * z[t-1]); y[t] ~ dbern(p * z[t]) } }""",
            "y <- c(1, 1" + ", 0".repeat(58) + ")",
            "");
    double chi = 1;
    for (int t = 0; t < 58; t++) {
      chi = 0.4 + 0.6 * 0.4 * chi;
    }

    assertThat(BugsCase.at(model, 0.6, "deviance"))
        .isCloseTo(-2 * Math.log(0.6 * 0.6 * chi), within(1e-10));
    assertThat(BugsCase.at(model, 0.6, "z[2]")).isEqualTo(1);
  }

  /**
   * Each value of a hidden Markov chain is drawn by its chance given all the data, which forward
   * and backward sums give.
   */
  @Test
  void aHiddenChainOfManyStepsIsSummedAlongItself() throws IOException {
    int[] seen = IntStream.range(0, 40).map(t -> t * t % 7 < 3 ? 1 : 0).toArray();
    Table summary =
        fit(
            """
            model { z[1] ~ dbern(0.5); both <- z[20] * z[21]
              for (t in 2:40) { z[t] ~ dbern(0.2 + 0.6 * z[t-1]) }
              for (t in 1:40) { y[t] ~ dbern(0.3 + 0.4 * z[t]) } }""",
            Arrays.stream(seen)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(", ", "y <- c(", ")")),
            "options: {monitor: [both]}");
    ToDoubleFunction<Boolean> chance =
        both -> {
          double[] sums = {0.5, 0.5};
          for (int t = 0; t < seen.length; t++) {
            double off = sums[0] * (both && (t == 19 || t == 20) ? 0 : seen[t] == 1 ? 0.3 : 0.7);
            double on = sums[1] * (seen[t] == 1 ? 0.7 : 0.3);
            sums = new double[] {0.8 * off + 0.2 * on, 0.2 * off + 0.8 * on};
          }
          return sums[0] + sums[1];
        };

    assertMean(summary, "both", chance.applyAsDouble(true) / chance.applyAsDouble(false));
    assertThat(Agreement.figure(summary, "deviance", "mean"))
        .isCloseTo(-2 * Math.log(chance.applyAsDouble(false)), within(1e-9));
  }

  /** With x given z normal about 2 z, y is normal about 2 z with variance 2. */
  @Test
  void aContinuousUnknownMayDependOnADiscreteOne() throws IOException {
    Table summary =
        fit(
            "model { z ~ dbern(0.3); x ~ dnorm(2 * z, 1); y ~ dnorm(x, 1); again ~ dpois(exp(z)) }",
            "y <- 2",
            "");
    double z = 0.3 / (0.3 + 0.7 * Math.exp(-1));

    assertMean(summary, "z", z);
    assertMean(summary, "x", 1 + z);
    assertMean(summary, "again", 1 + z * (Math.E - 1));
  }

  /**
   * The rate is gamma(3, 1 + 2 + 5) if the time beyond 5 is censored, and gamma(3, 1 + 2) if it is
   * truncated.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"I(5, ); 8", "late ~ dinterval(t, 5); 8", "T(5, ); 3"})
  void boundsCensorOrTruncate(String bounds, double rate) throws IOException {
    Table summary =
        fit(
            "model { r ~ dgamma(2, 1); y ~ dexp(r); t ~ dexp(r) " + bounds + " }",
            "y <- 2; late <- 1",
            "");

    assertMean(summary, "r", 3 / rate);
    assertMean(summary, "t", 5 + rate / 2);
    assertThat(here.json("run/run.json").get("warnings").toString().contains("WinBUGS"))
        .isEqualTo(bounds.startsWith("I"));
  }

  /**
   * A bound on a datum leaves a flat prior only the values below it, weighed by 1 over the chance
   * above them.
   */
  @Test
  void aDatumMayBeZeroBoundedOrACensoredCount() throws IOException {
    Table summary =
        fit(
            """
            model { r ~ dgamma(2, 1); zero ~ dexp(r); a ~ dunif(0, 3); y ~ dexp(1) I(a, )
              m ~ dexp(1); n ~ dpois(m); some ~ dinterval(n, 0); root <- sqrt(r - 3) }""",
            "zero <- 0; y <- 1; some <- 1; none <- numeric(0)",
            "");

    assertMean(summary, "r", 3);
    assertMean(summary, "a", 1 / (Math.E - 1));
    assertMean(summary, "m", 1.5);
    assertThat(here.json("run/run.json").get("findings").toString()).contains("not finite", "root");
  }

  /** The half-t with 2 degrees of freedom and scale 3 has the median 3 sqrt(2/3). */
  @Test
  void aStepIsAWallAndAScaledWishartGivesHalfTs() throws IOException {
    Table summary =
        fit(
            """
            model { x ~ dnorm(0, 1); one ~ dbern(step(x))
              W[1:2,1:2] ~ dscaled.wishart(c(3, 1), 2); V <- inverse(W); low <- sqrt(V[1,1]) < 3 * sqrt(2/3)
              v[1:2] ~ dmnorm.vcov(c(0, 0), S) }""",
            "one <- 1; v <- c(NA, 1); S <- structure(c(1, 0.5, 0.5, 1), dim = c(2, 2))",
            "options: {monitor: [x, low, 'v[1]']}");

    assertMean(summary, "x", Math.sqrt(2 / Math.PI));
    assertMean(summary, "low", 0.5);
    assertMean(summary, "v[1]", 0.5);
    assertThat(Workspace.texts(summary, "variable"))
        .containsExactly("x", "low", "v[1]", "deviance");
  }

  /** With a normal prior about m, y = 1 is normal about m with variance 2. */
  @Test
  void aGridIsPooledOnlyWhereValuesReachNothingButPriors() throws IOException {
    for (String axis : List.of("prior.mean", "shift")) {
      BugsCase.write(
          here,
          "model { x ~ dnorm(prior.mean, 1); y ~ dnorm(x + shift, 1) }",
          "y <- 1; prior.mean <- 0; shift <- 0",
          "grid: {data.values." + axis + ": [0, 1]}");
      here.run("grid ./a.yaml --seed 1 --weights evidence --quiet --no-report --force --out ./run")
          .exits(0);
      Table grid = here.table("run/grid.csv");

      assertThat(here.json("run/run.json").at("/sampler/method").asText())
          .isEqualTo(axis.equals("shift") ? "cells" : "pooled");
      assertThat(grid.column("weight_evidence").number(1))
          .isCloseTo(
              1 / (1 + Math.exp(-0.25)),
              within(1e-3 + 4 * grid.column("mcse_weight_evidence").number(1)));
    }
  }

  @Test
  @Tag("long")
  void theExampleIsTheBuiltInModelAndTakesEveryCommand() throws IOException {
    here.run("init bugs ./jags").exits(0);
    here.run("init production ./own").exits(0);
    assertThat(here.run("fit ./jags/fit.yaml --seed 1 --quiet --out ./run").exits(0).err())
        .isEmpty();
    here.run("fit ./own/fit.yaml --seed 1 --quiet --no-report --out ./built").exits(0);
    Table built = here.table("built/summary.csv");
    Table summary = here.table("run/summary.csv");
    for (String name : List.of("K", "r", "M", "MSY")) {
      assertThat(Agreement.figure(summary, name, "mean"))
          .isCloseTo(
              Agreement.figure(built, name, "mean"),
              within(
                  4
                      * Math.hypot(
                          Agreement.figure(built, name, "mcse_mean"),
                          Agreement.figure(summary, name, "mcse_mean"))));
    }
    assertThat(here.json("run/run.json").at("/sampler/algorithm").asText()).isEqualTo("guided");
    assertThat(Workspace.header(here.table("run/draws.csv"))).doesNotContain("process.precision");
    here.write(
        "batch.yaml",
        "model: bugs|data: {model: jags/swordfish.jags, files: [jags/swordfish.csv], values: {K.mean: 100, r.mean: 0.9}}|scenarios: {base: {}, slow: {data.values.r.mean: 0.5}}");
    for (String command :
        List.of(
            "report ./run",
            "compare ./run --out ./loo",
            "export ./run --format stan --out ./stan",
            "diagnose ./run --out ./checked",
            "fit ./jags/fit.yaml --resume --min-ess 2000 --seed 1 --quiet --out ./run",
            "optimize ./jags/fit.yaml --seed 1 --out ./mode",
            "grid ./jags/grid.yaml --seed 1 --quiet --out ./grid",
            "batch ./batch.yaml --seed 1 --quiet --out ./batch")) {
      here.run(command).exits(0);
    }
  }
}
