package org.broadbill.models.internal.age.input;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;

/** The years and ages that a model covers. Its last age is a plus group. */
public record YearsAndAges(int firstYear, int lastYear, int firstAge, int lastAge) {
  public Dimension year() {
    return Dimension.range("year", firstYear, lastYear);
  }

  public Dimension age() {
    return Dimension.range("age", firstAge, lastAge);
  }

  public List<Integer> years() {
    return IntStream.rangeClosed(firstYear, lastYear).boxed().toList();
  }

  public List<Integer> ages() {
    return IntStream.rangeClosed(firstAge, lastAge).boxed().toList();
  }

  /** An array along the ages and some of the years, from its value in each year and age. */
  public Expr array(List<Integer> years, ToDoubleBiFunction<Integer, Integer> value) {
    DoubleStream.Builder values = DoubleStream.builder();
    ages().forEach(age -> years.forEach(year -> values.add(value.applyAsDouble(year, age))));
    return Expr.of(values.build().toArray()).along(age(), year().only(years));
  }

  /** For each year the nearest of these, and of two the earlier. */
  public Lookup nearest(List<Integer> among) {
    Function<Integer, Integer> nearest =
        to -> Collections.min(among, Comparator.comparingInt(each -> Math.abs(each - to)));
    return year().into(year(), years().stream().map(nearest).toList());
  }
}
