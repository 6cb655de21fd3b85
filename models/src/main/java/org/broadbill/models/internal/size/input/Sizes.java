package org.broadbill.models.internal.size.input;

import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Size classes by their edges b. Each is labelled with its lower edge.
 *
 * @param from the classes again, as the rows of a matrix whose columns are the sizes
 */
public record Sizes(List<Double> edges, Dimension edge, Dimension size, Dimension from) {
  public static Sizes of(List<Double> edges) {
    Dimension edge = Dimension.of("edge", edges.stream().map(Wording::exact).toList());
    return new Sizes(edges, edge, edge.butLast().named("size"), edge.butLast().named("from"));
  }

  /** From an array along the edges, the value at each class's lower edge. */
  public Expr atLower(Expr byEdge) {
    return byEdge.relabel(edge.butLast(), size);
  }

  public Expr atUpper(Expr byEdge) {
    return byEdge.relabel(edge.butFirst(), size);
  }

  public Expr upper() {
    return atUpper(edge.values());
  }

  /** 1 in one class, and 0 in the others. */
  public Expr only(String label) {
    return Expr.join(size, Expr.of(1).along(size.only(List.of(label))), Expr.of(0));
  }

  /** The midpoints. */
  public Expr x() {
    return size.values().plus(upper()).over(2);
  }

  public double lowest() {
    return edges.get(0);
  }

  public double highest() {
    return edges.get(size.size());
  }

  public double range() {
    return highest() - lowest();
  }

  /** The value of the middle class. */
  public double middle(Expr bySize) {
    return bySize.values()[size.size() / 2];
  }

  /** A size that a setting names, at which a class must start. */
  double start(@Nullable Double given, String key) {
    if (given == null || !edges.contains(given) || given == highest()) {
      throw InputException.atKey(
          key,
          "no class starts at that size. Choose from " + String.join(", ", size.labels()) + ".");
    }
    return given;
  }
}
