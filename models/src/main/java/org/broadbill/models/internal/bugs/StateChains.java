package org.broadbill.models.internal.bugs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.broadbill.models.internal.bugs.scalar.Belief;
import org.broadbill.models.internal.bugs.scalar.Law;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.scalar.Variate;
import org.broadbill.models.internal.bugs.scalar.Walk;

/**
 * Unknowns of which each depends on at most one other among them, and leads to at most one.
 *
 * @param origins the first of each one's chain; empty if they are no such chains
 * @param inOrder one chain after another
 */
record StateChains(Map<Variate, Variate> origins, List<Variate> inOrder, boolean haveNormalSteps) {
  private static final StateChains NONE = new StateChains(Map.of(), List.of(), false);

  /** Takes the unknowns and the scalars between them, each after its parents. */
  static StateChains among(List<Scalar> circle) {
    Map<Scalar, Variate> sources = new HashMap<>();
    Map<Variate, Variate> origins = new HashMap<>();
    Map<Variate, List<Variate>> chains = new LinkedHashMap<>();
    boolean normal = true;
    for (Scalar x : circle) {
      List<Variate> before =
          Walk.parents(x).stream().map(sources::get).filter(Objects::nonNull).distinct().toList();
      if (before.size() > 1) {
        return NONE;
      }
      Variate own = x.variate();
      if (own == null) {
        before.forEach(source -> sources.put(x, source));
        continue;
      }
      Variate origin = before.isEmpty() ? own : requireNonNull(origins.get(before.get(0)));
      List<Variate> chain = chains.computeIfAbsent(origin, first -> new ArrayList<>());
      if (!chain.isEmpty() && !chain.get(chain.size() - 1).equals(before.get(0))) {
        return NONE;
      }
      chain.add(own);
      origins.put(own, origin);
      sources.put(x, own);
      Belief step = own.belief();
      normal &=
          (step.law() == Law.NORMAL || step.law() == Law.LOGNORMAL)
              && !step.isCut()
              && !sources.containsKey(step.arguments().get(1));
    }
    // Pairs, such as the intercept and slope of each group, are no process.
    return origins.size() > 2 * chains.size()
        ? new StateChains(origins, chains.values().stream().flatMap(List::stream).toList(), normal)
        : NONE;
  }
}
