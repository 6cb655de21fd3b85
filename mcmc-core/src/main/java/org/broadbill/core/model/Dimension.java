package org.broadbill.core.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.jspecify.annotations.Nullable;

/**
 * A named axis of an array, with a label for each place on it: years, ages, fleets. Arrays are
 * matched by the names of their dimensions, and the labels name the variables that are reported.
 */
public final class Dimension {
  private static final int LISTED = 6;

  private final String name;
  private final List<String> labels;

  /** Made when first needed, since a long list of records is seldom searched by label. */
  private volatile @Nullable Map<String, Integer> positions;

  private Dimension(String name, List<String> labels) {
    this.name = name;
    this.labels = labels;
    if (labels.isEmpty()) {
      throw new IllegalArgumentException("the dimension " + name + " needs at least one label");
    }
    Set<String> seen = new HashSet<>(2 * labels.size());
    for (String label : labels) {
      if (!seen.add(label)) {
        throw new IllegalArgumentException(name + " has the label " + label + " twice");
      }
    }
  }

  /** With these labels, each as its text. */
  public static Dimension of(String name, Collection<?> labels) {
    return new Dimension(name, List.copyOf(labels.stream().map(String::valueOf).toList()));
  }

  /** Labelled by the whole numbers from the first to the last. */
  public static Dimension range(String name, int first, int last) {
    return of(name, IntStream.rangeClosed(first, last).boxed().toList());
  }

  /** The dimension named "draw" of {@link Expr#ofDraws}, with the chains end to end. */
  public static Dimension ofDraws(Draws draws) {
    return range("draw", 1, draws.chains() * draws.iterations());
  }

  /** The names of a variable's elements, such as N[1990,3]. The last dimension runs fastest. */
  public static List<String> names(String variable, Dimension... dimensions) {
    List<String> joined = List.of();
    for (Dimension next : dimensions) {
      joined =
          joined.isEmpty()
              ? next.labels
              : joined.stream()
                  .flatMap(start -> next.labels.stream().map(label -> start + "," + label))
                  .toList();
    }
    return joined.isEmpty()
        ? List.of(variable)
        : joined.stream().map(label -> Variables.name(variable, label)).toList();
  }

  /** What arrays are matched by. */
  public String name() {
    return name;
  }

  /** In order. */
  public List<String> labels() {
    return labels;
  }

  /** The number of labels. */
  public int size() {
    return labels.size();
  }

  /** The first label. */
  public String first() {
    return labels.get(0);
  }

  /** The last label. */
  public String last() {
    return labels.get(size() - 1);
  }

  /** Whether it has a label with this text. */
  public boolean has(Object label) {
    return positions().containsKey(String.valueOf(label));
  }

  /** Where a label stands, from 0. */
  public int position(Object label) {
    Integer position = positions().get(String.valueOf(label));
    if (position == null) {
      throw new IllegalArgumentException(this + " has no label " + label);
    }
    return position;
  }

  /** The part from one label to another, with both. */
  public Dimension between(Object first, Object last) {
    return new Dimension(name, labels.subList(position(first), position(last) + 1));
  }

  /** The part after the first label. */
  public Dimension butFirst() {
    return new Dimension(name, labels.subList(1, size()));
  }

  /** The part before the last label. */
  public Dimension butLast() {
    return new Dimension(name, labels.subList(0, size() - 1));
  }

  /** Some of its labels, in the order given. */
  public Dimension only(Collection<?> chosen) {
    return new Dimension(name, chosen.stream().map(label -> labels.get(position(label))).toList());
  }

  /** The same labels under another name, as the columns of a square matrix need. */
  public Dimension named(String other) {
    return new Dimension(other, labels);
  }

  /** Labels that are numbers, as an array along it. */
  public Expr values() {
    return Expr.of(labels.stream().mapToDouble(Double::parseDouble).toArray()).along(this);
  }

  /** An array along it, from the part at each label. */
  public Expr stack(Function<String, Expr> part) {
    return Axes.stack(this, labels.stream().map(part).toList());
  }

  /**
   * Gives each of its labels one of another dimension: each record its year, each age its group.
   */
  public Lookup into(Dimension to, List<?> labelOfEach) {
    return new Lookup(this, to, labelOfEach);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Dimension that
            && name.equals(that.name)
            && labels.equals(that.labels));
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + size();
  }

  @Override
  public String toString() {
    return name
        + " ("
        + (size() <= LISTED
            ? String.join(", ", labels)
            : size() + " labels from " + first() + " to " + last())
        + ")";
  }

  private Map<String, Integer> positions() {
    Map<String, Integer> known = positions;
    if (known == null) {
      known = new HashMap<>();
      for (String label : labels) {
        known.put(label, known.size());
      }
      positions = known;
    }
    return known;
  }
}
