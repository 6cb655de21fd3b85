package org.broadbill.models.internal.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.testing.Shared;
import org.broadbill.models.internal.size.input.CatchType;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeAssumptions.GrowthForm;
import org.broadbill.models.internal.size.input.SizeAssumptions.NaturalDeaths;
import org.broadbill.models.internal.size.input.SizeAssumptions.Trend;
import org.broadbill.models.internal.size.input.SizeClasses;
import org.broadbill.models.internal.size.input.Sizes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The equations against a separate implementation's values, and against the growth matrices that
 * GMACS 2.20 prints.
 */
@Tag(Shared.TAG)
class EquilibriumTest {
  private static final Dimension SEX = Dimension.of("sex", List.of(Sex.MALE, Sex.FEMALE));
  private static final Dimension SHELL = Dimension.of("shell", List.of("new", "old"));
  private static final Dimension YEAR = Dimension.range("year", 1, 11);

  private JsonNode known;
  private JsonNode in;
  private Sizes sizes;
  private Stock stock;

  @Test
  void gmacsGrowthMatrices() throws IOException {
    assertThat(read("gmacs-2025-growth").get("cases"))
        .hasSize(2)
        .allSatisfy(
            each -> {
              Sizes own = sizes(each);
              Expr g = of(each.get("mean_increment")).along(own.size());
              Expr G = Growth.matrix(GrowthForm.INCREMENT, own, g, of(each.get("scale")));
              assertThat(G.along(own.from(), own.size()).values())
                  .containsExactly(flat(each.get("stored_G_from_to")), within(1e-8));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "B"})
  void growthAndPerRecruit(String name) throws IOException {
    load(name);
    matches("/annual_transition", stock.T().along(SEX, sizes.from(), sizes.size()));
    matches("/recruit_size_distribution", stock.pi());
    BevertonHolt curve = curve();
    Map.of("phi_B", curve.phiB(), "B0", curve.B0(), "s0", curve.s0(), "beta", curve.beta())
        .forEach((key, value) -> matches("/unfished/" + key, value));
    for (String rule : List.of("single_fleet", "two_fleets_fixed_ratio")) {
      for (int k = 0; k < 8; k++) {
        equilibrium(
            "/by_F/" + rule + "/" + k, deaths(of(known.at("/by_F/" + rule + "/" + k + "/F"))));
      }
    }
    Map<String, UnaryOperator<Expr>> rules =
        Map.of(
            "single_fleet",
            f -> Expr.concat(f, Expr.of(0)),
            "two_fleets_fixed_ratio",
            f -> f.times(of(in.get("ratio"))),
            "two_fleets_fixed_bycatch",
            f -> Expr.concat(f, of(in.get("fixed_bycatch_F"))));
    rules.forEach(
        (rule, rates) -> {
          Expr F =
              ReferencePoints.solve(f -> stock.phi(deaths(rates.apply(f))).over(curve.phiB()), 0.35)
                  .F();
          Mortality deaths = deaths(rates.apply(F));
          Expr v = stock.v(deaths);
          matches("/SPR35/" + rule + "/F_SPR35", F);
          matches("/SPR35/" + rule + "/numbers_per_recruit", byShell(v, v, deaths));
          equilibrium("/SPR35/" + rule, deaths);
        });
  }

  /** Year by year as a projection goes, and class by class as a fit does. */
  @ParameterizedTest
  @ValueSource(strings = {"A", "B"})
  void tenYearsOfFishing(String name) throws IOException {
    load(name);
    JsonNode plan = in.get("projection");
    Dimension fished = YEAR.butLast();
    Expr trend =
        name.equals("A")
            ? trend(
                Trend.WALK,
                List.of(),
                of(plan.get("M_delta_years_2_to_10")).along(fished.butFirst()))
            : trend(
                Trend.SPLINE,
                List.of(5, 7),
                of(plan.get("M_node_delta")).along(YEAR.only(List.of(2, 5, 7, 10))));
    matches("/projection/M", of(in.get("M")).along(SEX).times(trend));
    Expr first =
        stock.E(deaths(Expr.of(0, 0)).S(), of(plan.get("initial_R")))
            .times(of(plan.get("initial_dev")).along(sizes.size()).exp());
    Map<String, Expr> recruits = new HashMap<>();
    Map<String, Expr> survival = new HashMap<>();
    Expr numbers =
        Expr.scan(
            YEAR,
            first,
            (n, i) -> {
              int t = YEAR.position(i);
              Mortality usual =
                  deaths(Expr.of(plan.at("/F/0/" + t).asDouble(), plan.at("/F/1/" + t).asDouble()));
              Mortality deaths = new Mortality(usual.M().times(trend.at(YEAR, i)), usual.fleets());
              Expr R =
                  (name.equals("A") ? curve().recruits(stock.B(n)) : of(in.get("Rbar")))
                      .times(of(plan.at("/rec_dev/" + t)).exp());
              recruits.put(i, R);
              survival.put(i, deaths.S());
              Expr next = stock.next(n, deaths.S(), R);
              matches("/projection/numbers/" + (t + 1), byShell(next, n, deaths));
              matches(
                  "/projection/retained/" + t, byFleet(n, deaths, k -> k.t(CatchType.RETAINED)));
              matches(
                  "/projection/discarded/" + t, byFleet(n, deaths, k -> k.t(CatchType.DISCARDED)));
              return next;
            });
    matches("/projection/spawning_biomass", stock.B(numbers));
    Expr S = YEAR.stack(i -> survival.getOrDefault(i, Expr.of(1)));
    Expr R = YEAR.stack(i -> recruits.getOrDefault(i, Expr.of(1)));
    assertThat(stock.through(YEAR, first, S, R).values())
        .containsExactly(numbers.along(SEX, sizes.size(), YEAR).values(), within(1e-8));
  }

  private Expr trend(Trend trend, List<Integer> years, Expr atNodes) {
    var form = new NaturalDeaths(trend, years, false, false, false, sizes.size());
    return new NaturalMortality(form, YEAR.butLast()).relative(atNodes);
  }

  private void equilibrium(String at, Mortality deaths) {
    Expr phi = stock.phi(deaths);
    Map.of(
            "phi_B",
            phi,
            "SPR",
            phi.over(stock.phi(deaths.unfished())),
            "R_eq",
            curve().equilibrium(phi))
        .forEach((key, value) -> matches(at + "/" + key, value));
    Map.<String, Function<Gear, Expr>>of(
            "captured",
            k -> k.t(CatchType.ALL),
            "retained",
            Gear::y,
            "discarded",
            k -> k.t(CatchType.DISCARDED),
            "killed",
            Gear::killed)
        .forEach(
            (key, t) -> matches(at + "/per_recruit_" + key, byFleet(stock.v(deaths), deaths, t)));
  }

  private void load(String name) throws IOException {
    known = read("equilibrium").get(name);
    in = known.get("inputs");
    sizes = sizes(in);
    Expr w = of(known.get("weight")).along(SEX, sizes.size());
    Expr m = of(in.get("maturity")).along(SEX, sizes.size());
    stock =
        Stock.of(
            new SizeClasses(sizes, SEX, w, m, Map.of()),
            List.of(growth(0), growth(1)),
            Growth.recruitSizes(sizes, of(in.get("rec_mean")), of(in.get("rec_scale"))),
            of(in.get("lambda")).along(SEX));
  }

  private Growth growth(int h) {
    Function<String, Expr> own = key -> of(in.get(key).get(h));
    GrowthForm form = GrowthForm.valueOf(in.get("growth_form").asText().toUpperCase(Locale.ROOT));
    Expr g = sizes.x().times(own.apply("growth_beta")).plus(own.apply("growth_alpha"));
    Expr G = Growth.matrix(form, sizes, g, own.apply("growth_scale"));
    matches("/growth_matrix/" + h, G.along(sizes.from(), sizes.size()));
    JsonNode molt = in.at("/molt/" + h);
    return new Growth(
        G,
        molt.isNull() ? Expr.of(1) : Growth.molting(sizes, of(molt.get("mu")), of(molt.get("cv"))));
  }

  private BevertonHolt curve() {
    return new BevertonHolt(
        of(in.get("R0")), of(in.get("kappa")), stock.phi(deaths(Expr.of(0, 0))));
  }

  private Mortality deaths(Expr F) {
    Map<String, Gear> fleets = new TreeMap<>();
    for (int k = 0; k < 2; k++) {
      JsonNode s = in.get("selectivity").get(k);
      JsonNode y = in.get("retention").get(k);
      fleets.put(
          String.valueOf(k),
          new Gear(
              F.at(k),
              SEX.stack(h -> shape(s.path(SEX.position(h)))),
              SEX.stack(h -> shape(y.path(SEX.position(h)))),
              of(in.at("/discard_mortality/" + k)),
              Expr.of(1)));
    }
    return new Mortality(of(in.get("M")).along(SEX), fleets);
  }

  private Expr shape(JsonNode curve) {
    return switch (curve.path("form").asText()) {
      case "logistic" ->
          SelectivityCurves.logistic(sizes, of(curve.get("a")), of(curve.get("sigma")));
      case "logistic95" ->
          SelectivityCurves.logistic95(
              sizes, of(curve.get("a")), of(curve.get("a95")).minus(of(curve.get("a"))));
      case "coefficients" ->
          SelectivityCurves.coefficients(sizes, of(curve.get("c")).along(sizes.size().butLast()));
      default -> Expr.of(0);
    };
  }

  private Expr byFleet(Expr n, Mortality deaths, Function<Gear, Expr> t) {
    return Dimension.of("fleet", deaths.fleets().keySet())
        .stack(k -> stock.weightCaught(n, deaths, deaths.fleet(k), t.apply(deaths.fleet(k))));
  }

  private Expr byShell(Expr all, Expr lastYear, Mortality deaths) {
    Expr old = stock.oldShell(lastYear, deaths.S(), SEX);
    return SHELL
        .stack(shell -> shell.equals("old") ? old : all.minus(old))
        .along(SEX, SHELL, sizes.size());
  }

  private void matches(String at, Expr array) {
    double[] expected = flat(known.at(at));
    double[] ours = array.values();
    assertThat(ours).as(at).hasSameSizeAs(expected);
    for (int i = 0; i < ours.length; i++) {
      assertThat(ours[i])
          .as("%s %d", at, i)
          .isCloseTo(expected[i], within(1e-9 * Math.abs(expected[i]) + 1e-12));
    }
  }

  private static Sizes sizes(JsonNode of) {
    return Sizes.of(Arrays.stream(flat(of.get("size_breaks"))).boxed().toList());
  }

  private static Expr of(JsonNode numbers) {
    return Expr.of(flat(numbers));
  }

  private static double[] flat(JsonNode node) {
    return node.isNumber()
        ? new double[] {node.asDouble()}
        : node.valueStream().flatMapToDouble(each -> Arrays.stream(flat(each))).toArray();
  }

  private static JsonNode read(String name) throws IOException {
    return new ObjectMapper().readTree(Shared.path("reference/size/" + name + ".json").toFile());
  }
}
