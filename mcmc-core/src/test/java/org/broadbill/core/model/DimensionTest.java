package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.broadbill.core.Draws;
import org.broadbill.core.Reproducible;
import org.broadbill.core.Target;
import org.junit.jupiter.api.Test;

/** Each expected value is worked out by hand from a table of three years and two ages. */
class DimensionTest {
  private static final Dimension YEAR = Dimension.range("year", 1990, 1992);
  private static final Dimension AGE = Dimension.range("age", 3, 4);
  private static final Expr N = Expr.of(1, 2, 3, 4, 5, 6).along(YEAR, AGE);

  private static double[] table(Expr array) {
    return array.along(YEAR, AGE).values();
  }

  @Test
  void arraysAreMatchedByNameInAnyOrder() {
    assertThat(table(AGE.values().times(10).plus(N))).containsExactly(31, 42, 33, 44, 35, 46);
    assertThat(table(N.along(AGE, YEAR).minus(N))).containsOnly(0);
    assertThat(N.along(AGE, YEAR).values()).containsExactly(1, 3, 5, 2, 4, 6);
    assertThat(table(AGE.values().times(YEAR.values().minus(1990))))
        .containsExactly(0, 0, 3, 4, 6, 8);
  }

  @Test
  void mismatchesAreRefusedAsTheGraphIsBuilt() {
    assertThatThrownBy(() -> N.plus(YEAR.butLast().values()))
        .hasMessageContaining("year (1990, 1991, 1992) and year (1990, 1991) do not match");
    assertThatThrownBy(() -> N.plus(Expr.of(1, 2, 3, 4, 5, 6))).hasMessageContaining("along");
    assertThatThrownBy(() -> Expr.of(1, 2, 3).sum(YEAR)).hasMessageContaining("plain list");
    assertThatThrownBy(() -> N.along(YEAR)).hasMessageContaining("does not fit");
    assertThatThrownBy(() -> N.at(YEAR, 1993)).hasMessageContaining("has no label 1993");
    assertThatThrownBy(() -> N.on(Dimension.range("year", 1992, 1993)))
        .hasMessageContaining("has no label 1993");
    assertThatThrownBy(() -> Expr.of(1).along(AGE, AGE)).hasMessageContaining("twice");
    assertThatThrownBy(() -> Expr.join(YEAR, N, N.on(YEAR.butLast())))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> Expr.join(YEAR, N.on(YEAR.butLast())))
        .hasMessageContaining("no label 1992");
  }

  @Test
  void partsAreChosenByLabel() {
    assertThat(N.at(YEAR, 1991).values()).containsExactly(3, 4);
    assertThat(N.at(AGE, 4).values()).containsExactly(2, 4, 6);
    assertThat(N.on(YEAR.only(List.of(1992, 1990))).values()).containsExactly(5, 6, 1, 2);
    assertThat(AGE.values().at(YEAR, 1991).values()).containsExactly(3, 4);

    Dimension sample = Dimension.of("sample", List.of("a", "b", "c"));
    Lookup when = sample.into(YEAR, List.of(1992, 1990, 1992));
    Lookup old = sample.into(AGE, List.of(3, 4, 4));
    assertThat(N.at(when, old).values()).containsExactly(5, 2, 6);
    assertThat(N.at(when).at(old).values()).containsExactly(5, 2, 6);
    assertThat(Expr.of(1, 10, 100).along(sample).sumBy(when).values()).containsExactly(10, 0, 101);
    assertThat(table(Expr.of(1, 10, 100).along(sample).sumBy(when, old)))
        .containsExactly(0, 10, 0, 0, 1, 100);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> N.sumBy(when, YEAR.into(AGE, List.of(3, 3, 4))));
  }

  @Test
  void sumsAndShiftsGoByName() {
    assertThat(N.sum(AGE).values()).containsExactly(3, 7, 11);
    assertThat(N.sum(YEAR).values()).containsExactly(9, 12);
    assertThat(N.mean(YEAR.butFirst()).values()).containsExactly(4, 5);
    assertThat(AGE.values().sum(YEAR).values()).containsExactly(9, 12);
    assertThat(N.max(AGE).values()).containsExactly(2, 4, 6);
    assertThat(table(N.runningSums(YEAR))).containsExactly(1, 2, 4, 6, 9, 12);
    assertThat(table(N.tailSums(AGE))).containsExactly(3, 2, 7, 4, 11, 6);

    Expr cohorts = N.shift(AGE).shift(YEAR);
    assertThat(cohorts.names("N")).containsExactly("N[1991,4]", "N[1992,4]");
    assertThat(cohorts.values()).containsExactly(1, 3);
    assertThat(table(N.shift(AGE, YEAR.values()))).containsExactly(1990, 1, 1991, 3, 1992, 5);
    assertThat(table(Expr.join(YEAR, Expr.of(9), N.on(YEAR.only(List.of(1991))))))
        .containsExactly(9, 9, 3, 4, 9, 9);
  }

  @Test
  void aChainMayStartFromAValueThatHasItsFirstLabel() {
    ModelBuilder builder = new ModelBuilder();
    Normal standard = Normal.of(Expr.of(0), Expr.of(1));
    Expr first = builder.effects("start", standard, YEAR.only(List.of(1990)));
    Expr x = builder.states("x", YEAR, first, last -> Normal.of(last.shift(YEAR), Expr.of(1)));
    Target target = builder.build().posterior();
    Target.Evaluator density = target.newEvaluator();
    double[] point = new double[target.dimension()];
    density.start(Reproducible.random(1), point);

    assertThat(density.logDensity(point)).isFinite();
    assertThat(x.names("x")).containsExactly("x[1990]", "x[1991]", "x[1992]");
  }

  @Test
  void aScanCarriesItsStatesFromLabelToLabel() {
    assertThat(table(Expr.scan(YEAR, Expr.of(1), (x, year) -> x.times(2).plus(N.at(YEAR, year)))))
        .containsExactly(1, 1, 3, 4, 9, 12);
    List<Expr> fibonacci =
        Expr.scan(
            Dimension.range("n", 1, 7),
            List.of(Expr.of(0), Expr.of(1)),
            (two, n) -> List.of(two.get(1), two.get(0).plus(two.get(1))));
    assertThat(fibonacci.get(1).values()).containsExactly(1, 1, 2, 3, 5, 8, 13);
  }

  @Test
  void variablesAreNamedByTheirLabelsAndReadBackByThem() {
    var builder = new ModelBuilder();
    Expr rate = builder.parameter("rate", Normal.of(Expr.of(0), Expr.of(1)), AGE);
    builder.derive("total", Expr.scan(YEAR, rate, (x, year) -> x.plus(N.at(YEAR, year))));
    Model model = builder.build();

    assertThat(model.variables())
        .startsWith("rate[3]", "rate[4]", "total[1990,3]", "total[1990,4]", "total[1991,3]");
    Draws draws =
        model.derive(
            new Draws(model.unknowns(), new double[][][] {{{10, 20}}, {{30, 40}}}),
            model.variables());
    assertThat(Expr.ofDraws(draws, "total", YEAR, AGE).at(YEAR, 1992).values())
        .containsExactly(14, 24, 36, 46);
  }

  @Test
  void deviationsAreNamedByAllTheirDimensions() {
    var builder = new ModelBuilder();
    builder.factor("prior", builder.deviations("e", AGE, YEAR).square().negate());
    assertThat(builder.build().unknowns()).hasSize(6).startsWith("e[3,1990]", "e[3,1991]");
  }

  /** A path of two arrays must be the same model as its elements declared in a plain list. */
  @Test
  void aPathInterleavesItsArraysByTime() {
    var builder = new ModelBuilder();
    List<Expr> states =
        builder.path(
            YEAR,
            List.of(Map.entry("F", Expr.of(2)), Map.entry("N", N.times(2).along(AGE, YEAR))),
            1e-9,
            all ->
                List.of(
                    LogNormal.of(all.get(0).shift(YEAR), Expr.of(1e-9)),
                    LogNormal.of(all.get(0).times(N).on(YEAR.butFirst()), Expr.of(1e-9))));
    builder.derive("copy", states.get(1));
    Model model = builder.build();

    assertThat(model.unknowns()).startsWith("F[1990]", "N[1990,3]", "N[1990,4]", "F[1991]");
    Map<String, Double> drawn = model.simulate(Map.of(), Reproducible.random(1));
    assertThat(drawn.values().stream().mapToDouble(x -> x).toArray())
        .containsExactly(new double[] {2, 2, 4, 2, 6, 8, 2, 10, 12}, within(1e-6));
    Draws copy = model.derive(Draws.single(model.unknowns(), drawn::get), List.of("copy[4,1991]"));
    assertThat(copy.of("copy[4,1991]")[0][0]).isCloseTo(8, within(1e-6));
  }

  @Test
  void dataAreNamedByTheirLabels() {
    var model = new ModelBuilder();
    Expr effort = model.given("effort", Expr.of(5, 7).along(AGE));
    model.given("N", N);
    Expr q = model.parameter("q", Domain.REAL, Prior.normal(0, 1));
    model.observe("catch", Expr.of(1, 2).along(AGE), Normal.of(q.times(effort), Expr.of(1)));
    Model built = model.build();
    assertThat(built.data())
        .hasSize(10)
        .containsAllEntriesOf(Map.of("effort[3]", 5.0, "effort[4]", 7.0, "N[1991,4]", 4.0));
    assertThat(built.likelihoodTerms()).containsExactly("catch[3]", "catch[4]");
  }
}
