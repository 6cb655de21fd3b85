package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distributions;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.Traits;

/**
 * The parameters of fish that were measured more than once. On the scale of their effects they are
 * multivariate normal about the fleet's (Pilling et al. 2002).
 *
 * @param values by parameter
 */
record Individuals(Dimension individual, Map<String, Expr> values) {
  /** Empty if no parameter varies among fish. */
  static Optional<Individuals> declare(
      Hierarchy above, List<CurveParameter> all, Curve ofFleets, List<Traits> aged) {
    List<CurveParameter> varying =
        all.stream()
            .filter(each -> above.options().grouping().isIndividual(each.name(), each.positive()))
            .toList();
    if (varying.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Traits> byName = new TreeMap<>();
    aged.forEach(one -> byName.put(one.individual(), one));
    refuseIf(
        byName.size() == aged.size(),
        "no fish was measured twice, so its own growth cannot be told from error. Remove this key.");
    var fish = DataFrame.labelled("individual", List.copyOf(byName.values()), Traits::individual);
    Expr[][] L = cholesky(above, varying);
    Map<String, Expr> values = new LinkedHashMap<>();
    List<Expr> standard = new ArrayList<>();
    // Each parameter is normal given those before it.
    for (CurveParameter each : varying) {
      Expr[] row = L[standard.size()];
      Expr sd = above.parameter(each.sd() + "_fish", POSITIVE, Prior.halfNormal(each.spread()));
      Expr centre = each.link(ofFleets.of(each.name())).at(fish.into(above.fleet(), Traits::fleet));
      for (int j = 0; j < standard.size(); j++) {
        centre = centre.plus(sd.times(row[j]).times(standard.get(j)));
      }
      Expr left = sd.times(row[standard.size()]);
      Expr own =
          above
              .model()
              .effects(
                  each.name() + "_fish", each.about(each.unlink(centre), left), fish.dimension());
      standard.add(each.link(own).minus(centre).over(left));
      values.put(each.name(), own);
    }
    return Optional.of(new Individuals(fish.dimension(), values));
  }

  Map<String, Expr> at(DataFrame<Traits> records) {
    Lookup owner = records.into(individual, Traits::individual);
    Map<String, Expr> own = new HashMap<>();
    values.forEach((name, value) -> own.put(name, value.at(owner)));
    return own;
  }

  /** The lower triangle L for which L L' is a matrix of correlations. */
  static Expr[][] cholesky(List<String> names, BiFunction<String, String, Expr> correlation) {
    Expr[][] L = new Expr[names.size()][names.size()];
    for (int i = 0; i < L.length; i++) {
      for (int j = 0; j <= i; j++) {
        Expr rest = i == j ? Expr.of(1) : correlation.apply(names.get(i), names.get(j));
        for (int k = 0; k < j; k++) {
          rest = rest.minus(L[i][k].times(L[j][k]));
        }
        L[i][j] = i == j ? rest.sqrt() : rest.over(L[j][j]);
      }
    }
    return L;
  }

  private static Expr[][] cholesky(Hierarchy above, List<CurveParameter> varying) {
    Dimension rows = Dimension.of("row", varying.stream().map(CurveParameter::name).toList());
    Dimension columns = rows.named("column");
    Expr R =
        varying.size() == 1
            ? Expr.of(1)
            : above
                .model()
                .parameter(
                    "correlation", Distributions.lkj(Expr.of(2), rows, columns), rows, columns);
    return cholesky(rows.labels(), (a, b) -> R.at(rows, a).at(columns, b));
  }

  private static void refuseIf(boolean wrong, String problem) {
    if (wrong) {
      throw InputException.atKey("data.columns.individual", problem);
    }
  }
}
