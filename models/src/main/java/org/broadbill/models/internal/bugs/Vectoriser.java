package org.broadbill.models.internal.bugs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.scalar.Variate;
import org.broadbill.models.internal.bugs.scalar.Walk;

/**
 * Turns scalars back into arrays. Those that one place in the file makes by one formula are one
 * array operation. Where such operations feed each other in a circle, as in a recursion, they are
 * split by their depth, so that each step is still one operation on all ages or stocks.
 */
final class Vectoriser {
  /** What scalars must share to be one array. Those that are drawn at random are kept apart. */
  private record Kind(Place place, Object operation, boolean random) {}

  private final Lists lists;
  private final Declarer declarer;
  private final Set<Scalar> random = new HashSet<>();

  Vectoriser(Lists lists, Declarer declarer) {
    this.lists = lists;
    this.declarer = declarer;
  }

  /** Whether one that has its place is drawn at random for the output, or follows from such. */
  boolean isRandom(Scalar x) {
    return random.contains(x);
  }

  /** Gives a place to these, and to all that they need. */
  void add(List<Scalar> roots) {
    Set<Scalar> seen = new HashSet<>();
    List<Scalar> order = Walk.from(roots, Walk::parents, x -> !lists.has(x) && seen.add(x));
    for (Scalar x : order) {
      Variate variate = x.variate();
      if ((variate != null && variate.role() == Variate.Role.FORWARD)
          || Walk.parents(x).stream().anyMatch(random::contains)) {
        random.add(x);
      }
    }
    schedule(order);
  }

  /** Takes scalars that each follow their parents. */
  private void schedule(List<Scalar> order) {
    Map<Kind, Set<Kind>> needs = new LinkedHashMap<>();
    for (Scalar x : order) {
      Set<Kind> own = needs.computeIfAbsent(kind(x), first -> new LinkedHashSet<>());
      Walk.parents(x).stream()
          .filter(parent -> !lists.has(parent))
          .forEach(parent -> own.add(kind(parent)));
    }
    Map<Kind, List<Scalar>> circleOf = new HashMap<>();
    List<List<Scalar>> circles = new ArrayList<>();
    for (List<Kind> kinds : Walk.components(needs)) {
      List<Scalar> members = new ArrayList<>();
      circles.add(members);
      kinds.forEach(kind -> circleOf.put(kind, members));
    }
    order.forEach(x -> requireNonNull(circleOf.get(kind(x))).add(x));
    circles.forEach(this::place);
  }

  private void place(List<Scalar> circle) {
    Map<Scalar, Integer> depths = new HashMap<>();
    NavigableMap<Integer, Map<Kind, List<Scalar>>> steps = new TreeMap<>();
    for (Scalar x : circle) {
      int depth =
          Walk.parents(x).stream()
                  .mapToInt(parent -> depths.getOrDefault(parent, -1))
                  .max()
                  .orElse(-1)
              + 1;
      depths.put(x, depth);
      steps
          .computeIfAbsent(depth, first -> new LinkedHashMap<>())
          .computeIfAbsent(kind(x), first -> new ArrayList<>())
          .add(x);
    }
    List<Variate> unknowns = variates(circle);
    if (steps.size() > 1
        && !unknowns.isEmpty()
        && declarer.isProcess(unknowns, depths::containsKey)) {
      List<Scalar> between = circle.stream().filter(x -> x.variate() == null).toList();
      declarer.process(unknowns, circle, () -> schedule(between));
      return;
    }
    for (Map<Kind, List<Scalar>> step : steps.values()) {
      for (List<Scalar> alike : step.values()) {
        if (alike.get(0).variate() == null) {
          lists.compute(alike);
        } else {
          declarer.declare(variates(alike));
        }
      }
    }
  }

  private static List<Variate> variates(List<Scalar> scalars) {
    return scalars.stream().map(Scalar::variate).filter(Objects::nonNull).distinct().toList();
  }

  private Kind kind(Scalar x) {
    Variate variate = x.variate();
    return new Kind(
        x.place(), variate == null ? x.formula() : Declarer.Form.of(variate), random.contains(x));
  }
}
