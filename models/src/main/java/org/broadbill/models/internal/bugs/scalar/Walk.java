package org.broadbill.models.internal.bugs.scalar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Visits graphs without recursion, since a model's can be very deep. */
public final class Walk {
  private Walk() {}

  /** All that the roots lead to, each after those that it leads to, unless they lead back. */
  public static <T> List<T> from(Collection<T> roots, Function<T, ? extends Collection<T>> next) {
    Set<T> seen = new HashSet<>();
    return from(roots, next, seen::add);
  }

  /** The same through only what passes a test, which is to pass each at most once. */
  public static <T> List<T> from(
      Collection<T> roots, Function<T, ? extends Collection<T>> next, Predicate<T> isNew) {
    List<T> order = new ArrayList<>();
    Deque<T> path = new ArrayDeque<>();
    Deque<Iterator<T>> left = new ArrayDeque<>(List.of(roots.iterator()));
    while (!left.isEmpty()) {
      Iterator<T> here = left.getFirst();
      if (!here.hasNext()) {
        left.pop();
        if (!path.isEmpty()) {
          order.add(path.pop());
        }
        continue;
      }
      T item = here.next();
      if (isNew.test(item)) {
        path.push(item);
        left.push(next.apply(item).iterator());
      }
    }
    return order;
  }

  /**
   * The parts within which all lead to each other, each after those that it leads to (Kosaraju).
   */
  public static <T> List<List<T>> components(Map<T, Set<T>> next) {
    Map<T, List<T>> back = new HashMap<>();
    next.forEach(
        (from, all) ->
            all.forEach(to -> back.computeIfAbsent(to, first -> new ArrayList<>()).add(from)));
    List<T> order = from(next.keySet(), item -> next.getOrDefault(item, Set.of()));
    Collections.reverse(order);
    Set<T> seen = new HashSet<>();
    List<List<T>> parts = new ArrayList<>();
    order.forEach(
        root ->
            parts.add(from(List.of(root), item -> back.getOrDefault(item, List.of()), seen::add)));
    parts.removeIf(List::isEmpty);
    Collections.reverse(parts);
    return parts;
  }

  /** Those of a formula or of an unknown, without the constants. */
  public static List<Scalar> parents(Scalar x) {
    Variate variate = x.variate();
    return varying(variate == null ? x.operands() : variate.parents());
  }

  public static List<Scalar> varying(List<Scalar> all) {
    return all.stream().filter(each -> !each.isConstant()).toList();
  }
}
