package org.broadbill.models.internal.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;
import org.broadbill.core.testing.Shared;
import org.broadbill.models.internal.size.Gear.Part;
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
  private JsonNode known;
  private JsonNode in;
  private Sizes sizes;
  private Stock stock;

  @Test
  void gmacsGrowthMatrices() throws IOException {
    assertThat(read("gmacs-2025-growth").get("cases"))
        .hasSize(2)
        .allSatisfy(
            each ->
                assertThat(
                        Growth.INCREMENT
                            .matrix(
                                sizes(each), of(each.get("mean_increment")), of(each.get("scale")))
                            .values())
                    .containsExactly(flat(each.get("stored_G_from_to")), within(1e-8)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "B"})
  void growthAndPerRecruit(String name) throws IOException {
    load(name);
    matches("/annual_transition", stock.each(h -> stock.animals().get(h).transition()));
    matches("/recruit_size_distribution", List.of(stock.recruitSizes()));
    BevertonHolt curve = curve();
    Map.of("phi_B", curve.unfishedPhi(), "B0", curve.B0(), "s0", curve.s0(), "beta", curve.beta())
        .forEach((key, value) -> matches("/unfished/" + key, List.of(value)));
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
          Expr F = stock.reaching(0.35, f -> deaths(rates.apply(f))).F();
          List<Mortality> deaths = deaths(rates.apply(F));
          matches("/SPR35/" + rule + "/F_SPR35", List.of(F));
          matches(
              "/SPR35/" + rule + "/numbers_per_recruit",
              stock.each(
                  h ->
                      byShell(
                          stock.perRecruit(deaths).get(h),
                          stock
                              .animals()
                              .get(h)
                              .oldShell(
                                  stock.perRecruit(deaths).get(h), deaths.get(h).survival()))));
          equilibrium("/SPR35/" + rule, deaths);
        });
  }

  /** Year by year as a projection goes, and class by class as a fit does. */
  @ParameterizedTest
  @ValueSource(strings = {"A", "B"})
  void tenYearsOfFishing(String name) throws IOException {
    load(name);
    JsonNode plan = in.get("projection");
    Expr trend =
        name.equals("A")
            ? new NaturalMortality(NaturalMortality.Form.WALK, null, null, null, null, null)
                .trend(of(plan.get("M_delta_years_2_to_10")), 1, 10)
            : new NaturalMortality(
                    NaturalMortality.Form.SPLINE, List.of(5, 7), null, null, null, null)
                .trend(of(plan.get("M_node_delta")), 1, 10);
    matches("/projection/M", stock.each(h -> trend.times(in.at("/M/" + h).asDouble())));
    List<List<Expr>> numbers =
        new ArrayList<>(
            List.of(
                stock.each(
                    h ->
                        stock
                            .perRecruit(deaths(Expr.of(0, 0)))
                            .get(h)
                            .times(of(plan.get("initial_R")))
                            .times(of(plan.get("initial_dev")).exp()))));
    List<Expr> arrivals = new ArrayList<>(List.of(numbers.get(0).get(0)));
    List<Expr> survival = new ArrayList<>();
    for (int year = 0; year < 10; year++) {
      int t = year;
      List<Expr> n = numbers.get(t);
      List<Mortality> deaths =
          deaths(Expr.of(plan.at("/F/0/" + t).asDouble(), plan.at("/F/1/" + t).asDouble())).stream()
              .map(each -> new Mortality(each.M().times(trend.at(t)), each.gears()))
              .toList();
      Expr R =
          (name.equals("A") ? curve().recruits(stock.spawners(n)) : of(in.get("Rbar")))
              .times(of(plan.at("/rec_dev/" + t)).exp());
      numbers.add(stock.next(n, deaths, R));
      arrivals.add(stock.recruits(R));
      survival.add(deaths.get(0).survival());
      matches(
          "/projection/numbers/" + (t + 1),
          stock.each(
              h ->
                  byShell(
                      numbers.get(t + 1).get(h),
                      stock.animals().get(h).oldShell(n.get(h), deaths.get(h).survival()))));
      for (Part part : List.of(Part.RETAINED, Part.DISCARDED)) {
        matches("/projection/" + part + "/" + t, byFleet(n, deaths, gear -> gear.share(part)));
      }
    }
    matches("/projection/spawning_biomass", numbers.stream().map(stock::spawners).toList());
    survival.add(survival.get(0));
    assertThat(stock.animals().get(0).through(byClass(arrivals), byClass(survival)).values())
        .containsExactly(
            byClass(numbers.stream().map(n -> n.get(0)).toList()).values(), within(1e-8));
  }

  private void equilibrium(String at, List<Mortality> deaths) {
    Expr phi = stock.phi(deaths);
    Map.of(
            "phi_B",
            phi,
            "SPR",
            phi.over(stock.unfishedPhi(deaths)),
            "R_eq",
            curve().equilibrium(phi))
        .forEach((key, value) -> matches(at + "/" + key, List.of(value)));
    Map.<String, Function<Gear, Expr>>of(
            "captured",
            gear -> gear.share(Part.ALL),
            "retained",
            Gear::retention,
            "discarded",
            gear -> gear.share(Part.DISCARDED),
            "killed",
            Gear::killed)
        .forEach(
            (key, share) ->
                matches(
                    at + "/per_recruit_" + key, byFleet(stock.perRecruit(deaths), deaths, share)));
  }

  private void load(String name) throws IOException {
    known = read("equilibrium").get(name);
    in = known.get("inputs");
    sizes = sizes(in);
    stock =
        new Stock(
            IntStream.range(0, 2)
                .mapToObj(
                    h -> {
                      Function<String, Expr> own = key -> of(in.get(key).get(h));
                      Expr growth =
                          Growth.valueOf(in.get("growth_form").asText().toUpperCase(Locale.ROOT))
                              .matrix(
                                  sizes,
                                  sizes
                                      .midpoints()
                                      .times(own.apply("growth_beta"))
                                      .plus(own.apply("growth_alpha")),
                                  own.apply("growth_scale"));
                      matches("/growth_matrix/" + h, List.of(growth));
                      JsonNode molt = in.at("/molt/" + h);
                      return SexBiology.of(
                          growth,
                          molt.isNull()
                              ? sizes.midpoints().over(sizes.midpoints())
                              : Growth.molting(sizes, of(molt.get("mu")), of(molt.get("cv"))),
                          of(known.at("/weight/" + h)),
                          own.apply("maturity"),
                          in.at("/lambda/" + h).asDouble());
                    })
                .toList(),
            Growth.recruitSizes(sizes, of(in.get("rec_mean")), of(in.get("rec_scale"))));
  }

  private BevertonHolt curve() {
    return new BevertonHolt(
        of(in.get("R0")), of(in.get("kappa")), stock.unfishedPhi(deaths(Expr.of(0, 0))));
  }

  private List<Mortality> deaths(Expr F) {
    return stock.each(
        h ->
            new Mortality(
                of(in.at("/M/" + h)).plus(Expr.of(new double[sizes.count()])),
                IntStream.range(0, 2)
                    .mapToObj(
                        k ->
                            new Gear(
                                F.at(k),
                                shape(in.at("/selectivity/" + k + "/" + h)),
                                shape(in.at("/retention/" + k + "/" + h)),
                                of(in.at("/discard_mortality/" + k))))
                    .toList()));
  }

  private Expr shape(JsonNode curve) {
    return switch (curve.path("form").asText()) {
      case "logistic" ->
          SelectivityCurve.LOGISTIC.of(sizes, of(curve.get("a")), of(curve.get("sigma")));
      case "logistic95" ->
          SelectivityCurve.LOGISTIC95.of(
              sizes, of(curve.get("a")), of(curve.get("a95")).minus(of(curve.get("a"))));
      case "coefficients" -> SelectivityCurve.ofLogits(of(curve.get("c")));
      default -> Expr.of(0);
    };
  }

  private List<Expr> byFleet(List<Expr> n, List<Mortality> deaths, Function<Gear, Expr> share) {
    return List.of(stock.taken(n, deaths, 0, share), stock.taken(n, deaths, 1, share));
  }

  private static Expr byShell(Expr all, Expr old) {
    return Expr.concat(all.minus(old), old);
  }

  private Expr byClass(List<Expr> years) {
    return Expr.concat(years.toArray(Expr[]::new))
        .at(
            IntStream.range(0, sizes.count() * years.size())
                .map(i -> i % years.size() * sizes.count() + i / years.size())
                .toArray());
  }

  private void matches(String at, List<Expr> parts) {
    double[] expected = flat(known.at(at));
    double[] ours = Expr.concat(parts.toArray(Expr[]::new)).values();
    assertThat(ours).as(at).hasSameSizeAs(expected);
    for (int i = 0; i < ours.length; i++) {
      assertThat(ours[i])
          .as("%s %d", at, i)
          .isCloseTo(expected[i], within(1e-9 * Math.abs(expected[i]) + 1e-12));
    }
  }

  private static Sizes sizes(JsonNode of) {
    return new Sizes(Arrays.stream(flat(of.get("size_breaks"))).boxed().toList());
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
