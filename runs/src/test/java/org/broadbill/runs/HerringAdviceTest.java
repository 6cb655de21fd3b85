package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * North Sea herring, from its Lowestoft files to catch options, against a forecast worked out here.
 */
@Tag(Shared.TAG)
@Tag("long")
class HerringAdviceTest extends InWorkspace {
  private static final int AGES = 9;

  /** By age, in one year. A file that ends earlier gives its last row. */
  private static double[] row(String file, int year) throws IOException {
    List<String> lines =
        Files.readAllLines(Shared.path("data/age/north-sea-herring/" + file + ".dat")).stream()
            .skip(5)
            .filter(line -> !line.isBlank())
            .toList();
    double[] values =
        Arrays.stream(lines.get(Math.min(year - 1947, lines.size() - 1)).strip().split("\\s+"))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return each(a -> values[Math.min(a, values.length - 1)]);
  }

  private static double[] recent(String file) throws IOException {
    List<double[]> years = List.of(row(file, 2013), row(file, 2014), row(file, 2015));
    return each(a -> years.stream().mapToDouble(year -> year[a]).sum() / 3);
  }

  private static double[] each(IntToDoubleFunction ofAge) {
    return IntStream.range(0, AGES).mapToDouble(ofAge).toArray();
  }

  private static double caught(double[] N, double[] F, double[] M, double[] weight) {
    return Arrays.stream(
            each(a -> N[a] * F[a] / (F[a] + M[a]) * (1 - Math.exp(-F[a] - M[a])) * weight[a]))
        .sum();
  }

  private static double[] aged(double[] N, double[] F, double[] M, double recruits) {
    IntToDoubleFunction left = a -> N[a] * Math.exp(-F[a] - M[a]);
    return each(
        a ->
            a == 0
                ? recruits
                : left.applyAsDouble(a - 1) + (a == AGES - 1 ? left.applyAsDouble(a) : 0));
  }

  private static double ssb(double[] N, double[] F) throws IOException {
    double[][] b = {recent("sw"), recent("mo"), recent("pf"), recent("pm"), recent("nm")};
    return Arrays.stream(
            each(a -> N[a] * b[0][a] * b[1][a] * Math.exp(-b[2][a] * F[a] - b[3][a] * b[4][a])))
        .sum();
  }

  @Test
  void theCatchOptionsFollowFromTheEstimates() throws IOException {
    here.write(
        "a.yaml",
        ("model: age|options: {fbar: plain, fbar_ages: [2, 6]}|data: {catch: @cn.dat, catch_weight: @cw.dat, stock_weight: @sw.dat, maturity: @mo.dat, natural_mortality: @nm.dat,"
                + " f_before_spawning: @pf.dat, m_before_spawning: @pm.dat, surveys: {file: @survey.dat, zeros: missing}, landing_fraction: @lf.dat, landing_weight: @lw.dat, discard_weight: @dw.dat}")
            .replace("@", Shared.path("data/age/north-sea-herring") + "/"));
    here.run("optimize ./a.yaml --seed 1 --no-report --out ./run").exits(0);
    here.run(
            "project ./run --rule ices --interim 450000 --recruits 2004:2013 --fmsy 0.3 --btrigger 1200000 --blim 800000 --no-noise --out ./advice")
        .exits(0);
    Table estimates = here.table("run/estimates.csv");
    ToDoubleFunction<String> of = name -> Agreement.figure(estimates, name, "estimate");
    IntFunction<double[]> fitted =
        year -> each(a -> of.applyAsDouble(Variables.name("F", year, Math.min(a, 7))));
    double[] N = each(a -> of.applyAsDouble(Variables.name("N", 2015, a)));
    double[] M = row("nm", 2015);
    double[] weight = row("cw", 2014);
    DoubleFunction<double[]> interim = k -> each(a -> k * fitted.apply(2015)[a]);
    double k =
        new BrentSolver(1e-12, 1e-12, 0)
            .findRoot(x -> caught(N, interim.apply(x), M, weight) - 450_000, 0, 10);
    double recruits =
        Math.exp(
            IntStream.rangeClosed(2004, 2013)
                    .mapToDouble(y -> Math.log(of.applyAsDouble("recruits[" + y + "]")))
                    .sum()
                / 10);
    double[] next = aged(N, interim.apply(k), M, recruits);
    double[] pattern =
        each(a -> fitted.apply(2013)[a] + fitted.apply(2014)[a] + fitted.apply(2015)[a]);
    double[] F = each(a -> 0.3 * pattern[a] / Arrays.stream(pattern, 2, 7).average().orElseThrow());
    Table options = here.table("advice/catch_options.csv");
    ToDoubleBiFunction<String, String> cell =
        (option, column) ->
            options.column(column).number(Workspace.texts(options, "option").indexOf(option));

    assertThat(cell.applyAsDouble("F = Fmsy", "year")).isEqualTo(2016);
    assertThat(cell.applyAsDouble("F = Fmsy", "catch"))
        .isCloseTo(caught(next, F, recent("nm"), recent("cw")), withinPercentage(1e-4));
    assertThat(cell.applyAsDouble("F = Fmsy", "B")).isCloseTo(ssb(next, F), withinPercentage(1e-4));
    assertThat(cell.applyAsDouble("F = Fmsy", "B_next"))
        .isCloseTo(ssb(aged(next, F, recent("nm"), recruits), F), withinPercentage(1e-4));
    assertThat(cell.applyAsDouble("B next = Blim", "B_next"))
        .isCloseTo(800_000, withinPercentage(1e-4));
    assertThat(here.run("project ./run --harvest 1fsq --no-report --out ./long").exits(0).err())
        .contains("random walk", "--recruits");
    referencePointsMatch(each(a -> F[a] / 0.3));
  }

  /** Takes F at age when the mean is 1. */
  private void referencePointsMatch(double[] unit) throws IOException {
    Table points = here.table("run/reference_points.csv");
    double[] M = recent("nm");
    double[] weight = recent("cw");
    DoubleFunction<double[]> at = mean -> each(a -> mean * unit[a]);
    DoubleFunction<double[]> steady =
        mean ->
            Stream.iterate(new double[AGES], N -> aged(N, at.apply(mean), M, 1))
                .skip(300)
                .findFirst()
                .orElseThrow();
    DoubleUnaryOperator perRecruit = mean -> caught(steady.apply(mean), at.apply(mean), M, weight);
    DoubleUnaryOperator slope =
        mean -> perRecruit.applyAsDouble(mean + 1e-6) - perRecruit.applyAsDouble(mean);
    ToDoubleFunction<String> of = name -> Agreement.figure(points, name, "q50");
    double F40 = of.applyAsDouble("F40%");

    assertThat(ssb(steady.apply(F40), at.apply(F40)) / ssb(steady.apply(0), at.apply(0)))
        .isCloseTo(0.4, within(1e-4));
    assertThat(slope.applyAsDouble(of.applyAsDouble("F0.1")) / slope.applyAsDouble(0))
        .isCloseTo(0.1, within(1e-3));
    assertThat(slope.applyAsDouble(of.applyAsDouble("Fmsy")) / slope.applyAsDouble(0))
        .isCloseTo(0, within(1e-3));
  }
}
