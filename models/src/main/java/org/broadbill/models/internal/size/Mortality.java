package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;

/** All that kills, by sex, class and perhaps year. */
public record Mortality(Expr M, Map<String, Gear> fleets) {
  /** Z = M + the sum over fleets of F nu. */
  Expr Z() {
    return fleets.values().stream()
        .map(k -> k.nu().times(k.F()))
        .reduce(Expr.of(0), Expr::plus)
        .plus(M);
  }

  /** Survival, S = exp(-Z). */
  Expr S() {
    return Z().negate().exp();
  }

  Gear fleet(String name) {
    return requireNonNull(fleets.get(name));
  }

  Mortality unfished() {
    return new Mortality(M, Map.of());
  }

  Mortality in(Dimension year, int i) {
    return new Mortality(M.at(year, i), fleets).with((name, k) -> k.in(year, i));
  }

  Mortality with(BiFunction<String, Gear, Gear> change) {
    Map<String, Gear> changed = new TreeMap<>(fleets);
    changed.replaceAll(change);
    return new Mortality(M, changed);
  }
}
