package org.broadbill.models.internal.size.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.Fields;

/**
 * The classes and the sexes, with weight w and maturity m along both, and any tabled increments.
 */
public record SizeClasses(Sizes sizes, Dimension sex, Expr w, Expr m, Map<Sex, Expr> increments) {
  private static final int MOST_CLASSES = 100;

  static SizeClasses read(List<TableRow> rows) {
    Map<Sex, List<TableRow>> bySex = new TreeMap<>();
    for (TableRow row : bySize(rows)) {
      Sex sex = row.choice("sex", List.of(Sex.MALE, Sex.FEMALE), 1);
      bySex.computeIfAbsent(sex, first -> new ArrayList<>()).add(row);
    }
    List<TableRow> males = bySex.get(Sex.MALE);
    if (males == null) {
      throw rows.get(0)
          .error("sex", "there are no rows for males. A model of one sex calls it male.");
    }
    if (males.size() < 3 || males.size() > MOST_CLASSES) {
      String problem = "there are %s size classes. Give from 3 to %s.";
      throw males.get(0).error("size_lower", problem.formatted(males.size(), MOST_CLASSES));
    }
    Sizes sizes = Sizes.of(edges(males));
    Map<Sex, Expr> increments = new TreeMap<>();
    for (var each : bySex.entrySet()) {
      List<TableRow> own = each.getValue();
      if (!edges(own).equals(sizes.edges())) {
        String problem = "the females' classes differ from the males'. Give both sexes the same.";
        throw own.get(0).error("size_lower", problem);
      }
      if (own.stream().anyMatch(row -> row.has("increment"))) {
        Expr g = column(own, row -> row.positive(Fields.HUGE, "increment"));
        increments.put(each.getKey(), g.along(sizes.size()));
      }
    }
    Dimension sex = Dimension.of("sex", bySex.keySet());
    List<TableRow> all = bySex.values().stream().flatMap(List::stream).toList();
    Expr w = column(all, row -> row.positive(Fields.HUGE, "weight", "weight_from_allometry"));
    Expr m = column(all, row -> row.needed(1, "maturity"));
    return new SizeClasses(
        sizes, sex, w.along(sex, sizes.size()), m.along(sex, sizes.size()), increments);
  }

  static List<TableRow> bySize(List<TableRow> rows) {
    return rows.stream().sorted(Comparator.comparingDouble(SizeClasses::lower)).toList();
  }

  /** The edges of rows in order of size, each of which must start where the last ends. */
  static List<Double> edges(List<TableRow> rows) {
    List<Double> edges = new ArrayList<>(List.of(lower(rows.get(0))));
    for (TableRow row : rows) {
      double end = edges.get(edges.size() - 1);
      if (lower(row) != end) {
        throw row.error(
            "size_lower",
            "this class starts at %s, and the one before it ends at %s. Make the classes meet, with no gap, overlap or repeat."
                .formatted(Wording.exact(lower(row)), Wording.exact(end)));
      }
      double upper = row.needed(1e6, "size_upper");
      if (upper <= end) {
        throw row.error("size_upper", "the class does not end above its start. Correct its edges.");
      }
      edges.add(upper);
    }
    return edges;
  }

  private static double lower(TableRow row) {
    return row.needed(1e6, "size_lower") + 0.0;
  }

  private static Expr column(List<TableRow> rows, ToDoubleFunction<TableRow> cell) {
    return Expr.of(rows.stream().mapToDouble(cell).toArray());
  }
}
