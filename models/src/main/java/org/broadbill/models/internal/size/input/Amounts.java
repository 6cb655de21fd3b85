package org.broadbill.models.internal.size.input;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;

/** One series of catches or of an index, by year. */
public record Amounts(
    String fleet, Sex sex, CatchType type, Units units, NavigableMap<Integer, Amount> byYear) {
  /** In the order of Gmacs' codes, from 1. */
  public enum Units {
    BIOMASS,
    NUMBERS
  }

  /** The discard mortality is NaN if the row gives none. */
  public record Amount(double value, double cv, double discardMortality) {}

  public String name() {
    return type.nameOf(fleet, sex) + (units == Units.NUMBERS ? " numbers" : "");
  }

  /** Its name, as the first label of its variables. */
  public Dimension label() {
    return Dimension.of("series", List.of(name()));
  }

  public Dimension years() {
    return Dimension.of("year", byYear.keySet());
  }

  /** One column, along the label and the years. */
  public Expr column(ToDoubleFunction<Amount> cell) {
    return Expr.of(byYear.values().stream().mapToDouble(cell).toArray()).along(label(), years());
  }

  public NavigableMap<Integer, Double> values() {
    NavigableMap<Integer, Double> values = new TreeMap<>();
    byYear.forEach((year, amount) -> values.put(year, amount.value));
    return values;
  }

  Amounts between(int first, int last) {
    return new Amounts(fleet, sex, type, units, byYear.subMap(first, true, last, true));
  }
}
