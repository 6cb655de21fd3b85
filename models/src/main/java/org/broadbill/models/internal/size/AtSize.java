package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.Fields;

/** The size classes, and each sex's weights, maturities and any tabled increments. */
record AtSize(Sizes sizes, List<Expr> weight, List<Expr> maturity, Map<Sex, Expr> increments) {
  private static final int MOST_CLASSES = 100;

  static AtSize read(List<Line> lines) {
    Map<Sex, List<Line>> bySex =
        lines.stream()
            .sorted(Comparator.comparingDouble(AtSize::lower))
            .collect(
                Collectors.groupingBy(
                    line -> line.choice("sex", List.of(Sex.MALE, Sex.FEMALE), 1),
                    TreeMap::new,
                    Collectors.toList()));
    if (!bySex.containsKey(Sex.MALE)) {
      throw lines
          .get(0)
          .error("sex", "there are no rows for males. A model of one sex calls it male.");
    }
    List<Line> males = requireNonNull(bySex.get(Sex.MALE));
    if (males.size() < 3 || males.size() > MOST_CLASSES) {
      throw males
          .get(0)
          .error(
              "size_lower",
              "there are " + males.size() + " size classes. Give from 3 to " + MOST_CLASSES + ".");
    }
    Sizes sizes = new Sizes(edges(males));
    Map<Sex, Expr> increments = new TreeMap<>();
    bySex.forEach(
        (sex, own) -> {
          if (!edges(own).equals(sizes.breaks())) {
            throw own.get(0)
                .error(
                    "size_lower",
                    "the females' classes differ from the males'. Give both sexes the same.");
          }
          if (own.stream().anyMatch(line -> line.has("increment"))) {
            increments.put(sex, values(own, line -> line.positive(Fields.HUGE, "increment")));
          }
        });
    return new AtSize(
        sizes,
        bySex.values().stream()
            .map(
                own ->
                    values(
                        own, line -> line.positive(Fields.HUGE, "weight", "weight_from_allometry")))
            .toList(),
        bySex.values().stream()
            .map(own -> values(own, line -> line.needed(1, "maturity")))
            .toList(),
        increments);
  }

  int sexes() {
    return weight.size();
  }

  static double lower(Line line) {
    return line.needed(1e6, "size_lower") + 0.0;
  }

  /** The edges of rows in order of size, each of which must start where the last ends. */
  static List<Double> edges(List<Line> lines) {
    List<Double> edges = new ArrayList<>(List.of(lower(lines.get(0))));
    for (Line line : lines) {
      double end = edges.get(edges.size() - 1);
      if (lower(line) != end) {
        throw line.error(
            "size_lower",
            "this class starts at "
                + Wording.exact(lower(line))
                + ", and the one before it ends at "
                + Wording.exact(end)
                + ". Make the classes meet, with no gap, overlap or repeat.");
      }
      edges.add(line.needed(1e6, "size_upper"));
      if (edges.get(edges.size() - 1) <= end) {
        throw line.error(
            "size_upper", "the class does not end above its start. Correct its edges.");
      }
    }
    return edges;
  }

  private static Expr values(List<Line> lines, ToDoubleFunction<Line> value) {
    return Expr.of(lines.stream().mapToDouble(value).toArray());
  }
}
