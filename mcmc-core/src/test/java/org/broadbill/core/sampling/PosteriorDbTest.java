package org.broadbill.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.core.testing.Estimate;
import org.broadbill.core.testing.Labels;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default sampler against posteriordb's reference draws (github.com/stan-dev/posteriordb). */
@Tag(Shared.TAG)
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class PosteriorDbTest {
  private static final Prior CAUCHY = Prior.studentT(1, 0, 2.5);
  private static final Prior UNIT = Prior.uniform().above(0).below(1);

  private final ModelBuilder model = new ModelBuilder();
  private JsonNode data;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arK",
        "arma11",
        "eight_schools_noncentered",
        "garch11",
        "kidiq_momiq",
        "kilpisjarvi",
        "low_dim_gauss_mix"
      })
  void agreesWithinFourStandardErrors(String posterior) throws IOException {
    assertThat(distances(posterior, 1))
        .isNotEmpty()
        .allSatisfy((name, z) -> assertThat(z).as(name).isLessThan(4));
  }

  /** The z of each mean, SD and quantile against its reference. */
  Map<String, Double> distances(String posterior, long seed) throws IOException {
    data = read(posterior + "/data.json");
    switch (posterior) {
      case "arK" -> autoregression();
      case "arma11" -> arma();
      case "eight_schools_noncentered" -> eightSchools();
      case "garch11" -> garch();
      case "kidiq_momiq" -> kidIq();
      case "kilpisjarvi" -> kilpisjarvi();
      default -> mixture();
    }
    Model built = model.build();
    Sample sample =
        Sampling.run(built.posterior(), SamplerSettings.withSeed(seed).keeping(2500, 1));
    Draws draws = built.derive(sample.draws(), built.variables());
    Map<String, Double> distances = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> parameter :
        read(posterior + "/reference.json").required("parameters").properties()) {
      double[][] x = draws.of(parameter.getKey());
      JsonNode reference = parameter.getValue();
      Map.of(
              "mean", Estimate.mean(x),
              "sd", Estimate.sd(x),
              "q5", Estimate.quantile(x, 0.05),
              "q50", Estimate.quantile(x, 0.5),
              "q95", Estimate.quantile(x, 0.95))
          .forEach(
              (statistic, ours) ->
                  distances.put(
                      statistic + " of " + parameter.getKey(),
                      ours.z(
                          new Estimate(
                              reference.required(statistic).asDouble(),
                              reference.required("mcse_" + statistic).asDouble()))));
    }
    return distances;
  }

  private void autoregression() {
    int order = (int) number("K");
    Expr y = array("y");
    Expr mean = model.parameter("alpha", REAL, Prior.normal(0, 10));
    Expr beta = vector("beta", order, Prior.normal(0, 10));
    for (int lag = 1; lag <= order; lag++) {
      mean = mean.plus(beta.at(lag - 1).times(y.slice(order - lag, y.size() - lag)));
    }
    observe(y.slice(order, y.size()), Normal.of(mean, model.parameter("sigma", POSITIVE, CAUCHY)));
  }

  private void arma() {
    Expr y = array("y");
    Expr mu = model.parameter("mu", REAL, Prior.normal(0, 10));
    Expr phi = model.parameter("phi", REAL, Prior.normal(0, 2));
    Expr theta = model.parameter("theta", REAL, Prior.normal(0, 2));
    Expr before = Expr.concat(mu, y.slice(0, y.size() - 1));
    Expr errors = Expr.recurrence(theta.negate(), y.minus(mu).minus(phi.times(before)));
    observe(y, Normal.of(y.minus(errors), model.parameter("sigma", POSITIVE, CAUCHY)));
  }

  private void eightSchools() {
    Expr z = vector("z", 8, Prior.normal(0, 1));
    Expr mu = model.parameter("mu", REAL, Prior.normal(0, 5));
    Expr tau = model.parameter("tau", POSITIVE, Prior.studentT(1, 0, 5));
    Expr theta = model.derive("theta", Labels.upTo(8), mu.plus(tau.times(z)));
    observe(array("y"), Normal.of(theta, array("sigma")));
  }

  private void garch() {
    Expr y = array("y");
    Expr mu = model.parameter("mu", REAL, Prior.uniform());
    Expr alpha0 = model.parameter("alpha0", POSITIVE, Prior.uniform());
    Expr alpha1 = model.parameter("alpha1", POSITIVE, UNIT);
    Expr room = Expr.of(1).minus(alpha1);
    Expr beta1 = model.derive("beta1", room.times(model.parameter("share", POSITIVE, UNIT)));
    model.factor("Jacobian", room.log());
    Expr shocks = alpha0.plus(alpha1.times(y.slice(0, y.size() - 1).minus(mu).square()));
    Expr first = Expr.of(number("sigma1")).square();
    observe(y, Normal.withVariance(mu, Expr.recurrence(beta1, Expr.concat(first, shocks))));
  }

  private void kidIq() {
    Expr beta = vector("beta", 2, Prior.uniform());
    Expr mean = beta.at(0).plus(beta.at(1).times(array("mom_iq")));
    observe(array("kid_score"), Normal.of(mean, model.parameter("sigma", POSITIVE, CAUCHY)));
  }

  private void kilpisjarvi() {
    Expr alpha =
        model.parameter("alpha", REAL, Prior.normal(number("pmualpha"), number("psalpha")));
    Expr beta = model.parameter("beta", REAL, Prior.normal(number("pmubeta"), number("psbeta")));
    Expr sigma = model.parameter("sigma", POSITIVE, Prior.uniform());
    observe(array("y"), Normal.of(alpha.plus(beta.times(array("x"))), sigma));
  }

  private void mixture() {
    Expr low = model.parameter("low", REAL, Prior.uniform());
    Expr high = low.plus(model.parameter("gap", POSITIVE, Prior.uniform()));
    Expr mu = model.derive("mu", Labels.upTo(2), Expr.concat(low, high));
    model.factor("prior of mu", Normal.of(Expr.of(0), Expr.of(2)).logDensity(mu));
    Expr sigma = vector("sigma", 2, Prior.halfNormal(2));
    Expr theta = model.parameter("theta", POSITIVE, Prior.beta(5, 5));
    Expr first = Normal.of(low, sigma.at(0)).logDensity(array("y")).plus(theta.log());
    Expr second = Normal.of(high, sigma.at(1)).logDensity(array("y")).plus(theta.negate().log1p());
    model.factor("y", first.logAddExp(second));
  }

  private Expr vector(String name, int size, Prior prior) {
    List<String> labels = Labels.upTo(size);
    return model.parameters(name, labels, REAL, PriorsByLabel.all(prior));
  }

  private void observe(Expr y, Distribution distribution) {
    model.observe("y", Labels.upTo(y.size()), y.values(), distribution);
  }

  private double number(String name) {
    return data.required(name).asDouble();
  }

  private Expr array(String name) {
    return Expr.of(data.required(name).valueStream().mapToDouble(JsonNode::asDouble).toArray());
  }

  private static JsonNode read(String file) throws IOException {
    return new ObjectMapper().readTree(Shared.path("reference/posteriordb/" + file).toFile());
  }
}
