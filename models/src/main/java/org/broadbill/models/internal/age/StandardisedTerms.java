package org.broadbill.models.internal.age;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.ResidualTerm;

/** Collects the standardised terms of the density, from which residuals are made. */
final class StandardisedTerms {
  private final ModelBuilder model;
  private final List<ResidualTerm> all = new ArrayList<>();

  StandardisedTerms(ModelBuilder model) {
    this.model = model;
  }

  /**
   * Each function gives a part of the i-th term. A bounded term's width is the auxiliary {@code
   * <name>_width[i]}.
   */
  void add(
      String name,
      ResidualTerm.Kind kind,
      Expr standardised,
      IntFunction<String> group,
      IntUnaryOperator year,
      IntFunction<String> row) {
    model.auxiliary(name, positions(standardised), standardised);
    for (int i = 0; i < standardised.size(); i++) {
      all.add(
          new ResidualTerm(
              name + "[" + i + "]",
              kind,
              group.apply(i),
              year.applyAsInt(i),
              row.apply(i),
              kind == ResidualTerm.Kind.BOUNDED ? name + "_width[" + i + "]" : ""));
    }
  }

  static List<String> positions(Expr values) {
    return IntStream.range(0, values.size()).mapToObj(String::valueOf).toList();
  }

  /** By year, and within one as they were added. */
  List<ResidualTerm> inOrder() {
    return all.stream().sorted(Comparator.comparingInt(ResidualTerm::year)).toList();
  }
}
