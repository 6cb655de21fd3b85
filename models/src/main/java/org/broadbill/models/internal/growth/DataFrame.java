package org.broadbill.models.internal.growth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;

/** Records along a dimension, whose fields are read as arrays. */
public record DataFrame<T>(Dimension dimension, List<T> rows) {
  /** The different values of a field, and the way to them from the records. */
  record Distinct<K>(DataFrame<K> frame, Lookup lookup) {}

  static <T> DataFrame<T> labelled(String name, List<T> rows, Function<T, String> label) {
    return new DataFrame<>(Dimension.of(name, rows.stream().map(label).toList()), rows);
  }

  /** Each is labelled by its group, and its number from 1 within that. */
  static <T> DataFrame<T> grouped(String name, List<T> rows, Function<T, String> group) {
    Map<String, Integer> seen = new HashMap<>();
    return labelled(name, rows, group.andThen(own -> own + "," + seen.merge(own, 1, Integer::sum)));
  }

  /**
   * Single fish are numbered as one group, so that they are the same data however they are grouped.
   */
  public static <T> DataFrame<T> ofFish(String name, List<T> rows) {
    return grouped(name, rows, fish -> "all");
  }

  /** Each is labelled by its position. */
  public static <T> DataFrame<T> numbered(String name, List<T> rows) {
    return new DataFrame<>(Dimension.range(name, 0, rows.size() - 1), rows);
  }

  public Expr column(ToDoubleFunction<T> field) {
    return Expr.of(rows.stream().mapToDouble(field).toArray()).along(dimension);
  }

  /** Leads from each record to the label that one of its fields holds. */
  Lookup into(Dimension other, Function<T, ?> field) {
    return dimension.into(other, rows.stream().map(field).toList());
  }

  <F> DataFrame<F> map(Function<T, F> field) {
    return new DataFrame<>(dimension, rows.stream().map(field).toList());
  }

  DataFrame<T> where(Predicate<T> test) {
    return at(IntStream.range(0, rows.size()).filter(i -> test.test(rows.get(i))).toArray());
  }

  /** At most so many, evenly spaced. */
  public DataFrame<T> some(int most) {
    int count = Math.min(most, rows.size());
    return at(IntStream.range(0, count).map(i -> (int) ((long) i * rows.size() / count)).toArray());
  }

  <K> Distinct<K> distinct(String name, Function<T, K> field) {
    Map<K, Integer> positions = new LinkedHashMap<>();
    List<Integer> own =
        rows.stream()
            .map(field)
            .map(key -> positions.computeIfAbsent(key, first -> positions.size()))
            .toList();
    DataFrame<K> frame = numbered(name, List.copyOf(positions.keySet()));
    return new Distinct<>(frame, dimension.into(frame.dimension, own));
  }

  private DataFrame<T> at(int[] positions) {
    return new DataFrame<>(
        Dimension.of(
            dimension.name(), Arrays.stream(positions).mapToObj(dimension.labels()::get).toList()),
        Arrays.stream(positions).mapToObj(rows::get).toList());
  }
}
