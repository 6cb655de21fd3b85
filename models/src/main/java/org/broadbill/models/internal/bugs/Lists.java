package org.broadbill.models.internal.bugs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.bugs.scalar.Formula;
import org.broadbill.models.internal.bugs.scalar.Primitive;
import org.broadbill.models.internal.bugs.scalar.Scalar;

/**
 * Where each scalar lies among the arrays of the engine's graph, and the lists that gather them.
 */
final class Lists {
  /** Its equality is that of its array, which is identity. */
  private record Spot(Expr array, int position) {}

  private final Map<Scalar, Spot> spots = new HashMap<>();

  boolean has(Scalar x) {
    return x.isConstant() || spots.containsKey(x);
  }

  /** One number may stand for them all. */
  void put(List<Scalar> scalars, Expr values) {
    for (int i = 0; i < scalars.size(); i++) {
      spots.put(scalars.get(i), new Spot(values, values.size() == 1 ? 0 : i));
    }
  }

  /** Their values, as one number if they are all the same. */
  Expr shared(List<Scalar> scalars) {
    return of(scalars.stream().allMatch(scalars.get(0)::equals) ? scalars.subList(0, 1) : scalars);
  }

  /** One part of each of some things. */
  <T> Expr shared(List<T> all, Function<T, Scalar> part) {
    return shared(all.stream().map(part).toList());
  }

  /** The k-th part of each of some things, for every k. */
  <T> List<Expr> columns(List<T> all, Function<T, List<Scalar>> parts) {
    List<List<Scalar>> rows = all.stream().map(parts).toList();
    return IntStream.range(0, rows.get(0).size())
        .mapToObj(k -> shared(rows, row -> row.get(k)))
        .toList();
  }

  /** Only what is read of each array is taken, so the cost is in proportion to the list. */
  Expr of(List<Scalar> scalars) {
    List<Scalar> constants = new ArrayList<>();
    Map<Expr, List<Scalar>> byArray = new LinkedHashMap<>();
    boolean several =
        scalars.stream().map(x -> x.isConstant() ? this : spot(x).array).distinct().limit(2).count()
            > 1;
    for (Scalar x : several ? new LinkedHashSet<>(scalars) : scalars) {
      (x.isConstant()
              ? constants
              : byArray.computeIfAbsent(spot(x).array, first -> new ArrayList<>()))
          .add(x);
    }
    List<Expr> parts = new ArrayList<>();
    List<Scalar> order = new ArrayList<>();
    if (!constants.isEmpty()) {
      parts.add(Expr.of(constants.stream().mapToDouble(Scalar::value).toArray()));
      order.addAll(constants);
    }
    byArray.forEach(
        (array, own) -> {
          // The part that leads needs no rearranging if the others follow it in order.
          boolean leads = own.get(0).equals(scalars.get(0));
          parts.add(
              leads ? 0 : parts.size(),
              picked(array, own.stream().mapToInt(x -> spot(x).position).toArray()));
          order.addAll(leads ? 0 : order.size(), own);
        });
    if (!several) {
      return parts.get(0);
    }
    Map<Scalar, Integer> positions = new HashMap<>();
    order.forEach(x -> positions.put(x, positions.size()));
    return picked(
        Expr.concat(parts.toArray(Expr[]::new)),
        scalars.stream().mapToInt(x -> requireNonNull(positions.get(x))).toArray());
  }

  /** Works out some scalars that have one formula, whose operands all have their places. */
  void compute(List<Scalar> alike) {
    Formula formula = alike.get(0).formula();
    put(
        alike,
        formula.of(
            formula == Primitive.SUM
                ? sums(alike)
                : formula == Primitive.SELECT ? choices(alike) : columns(alike, Scalar::operands)));
  }

  private List<Expr> sums(List<Scalar> all) {
    int width = all.get(0).operands().size();
    // A few terms of each are quicker to add as columns.
    if (width < all.size()
        && width <= 8
        && all.stream().allMatch(sum -> sum.operands().size() == width)) {
      return List.of(columns(all, Scalar::operands).stream().reduce(Expr::plus).orElseThrow());
    }
    int[] owners =
        IntStream.range(0, all.size())
            .flatMap(i -> all.get(i).operands().stream().mapToInt(term -> i))
            .toArray();
    return List.of(
        of(all.stream().flatMap(sum -> sum.operands().stream()).toList())
            .sumBy(owners, all.size()));
  }

  /**
   * Each option counts where the index is its number. An undefined one never does, which gives NaN.
   */
  private List<Expr> choices(List<Scalar> all) {
    List<Scalar> indices = new ArrayList<>();
    List<Scalar> options = new ArrayList<>();
    DoubleStream.Builder numbers = DoubleStream.builder();
    IntStream.Builder owners = IntStream.builder();
    for (int i = 0; i < all.size(); i++) {
      List<Scalar> x = all.get(i).operands();
      for (int k = 1; k < x.size(); k++) {
        boolean defined = !x.get(k).isConstant() || !Double.isNaN(x.get(k).value());
        indices.add(x.get(0));
        options.add(defined ? x.get(k) : Scalar.of(0));
        numbers.add(defined ? k : Double.NaN);
        owners.add(i);
      }
    }
    Expr matches = of(indices).minus(Expr.of(numbers.build().toArray())).square().below(1e-12);
    int[] ownerOf = owners.build().toArray();
    return List.of(
        matches.times(of(options)).sumBy(ownerOf, all.size()), matches.sumBy(ownerOf, all.size()));
  }

  private Spot spot(Scalar x) {
    return requireNonNull(spots.get(x));
  }

  private static Expr picked(Expr array, int[] positions) {
    return IntStream.range(0, positions.length).allMatch(i -> positions[i] == positions[0] + i)
        ? array.slice(positions[0], positions[0] + positions.length)
        : array.at(positions);
  }
}
