package org.broadbill.models.internal.input;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/** One entry of {@code data.where}: a value, a list of values, or a range of numbers or dates. */
public final class Filter {
  private static final List<String> BOUNDS = List.of("from", "to", "above", "below");
  private static final Pattern DATE = Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)(?:[ T].*)?");

  private final Object form;
  private final List<String> values = new ArrayList<>();
  private final Map<String, Double> bounds = new TreeMap<>();
  private boolean ofDates;

  private Filter(Object form) {
    this.form = form;
    if (form instanceof Map<?, ?> range) {
      range.forEach((key, bound) -> addBound(String.valueOf(key), String.valueOf(bound)));
    } else if (form instanceof List<?> list) {
      list.forEach(this::addValue);
    } else {
      addValue(form);
    }
    if (values.isEmpty() && bounds.isEmpty()) {
      throw malformed("");
    }
  }

  /** From the config's own form. The key of a mistake is relative to the filter. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Filter of(Object form) {
    return new Filter(form);
  }

  static InputException malformed(String key) {
    return InputException.atKey(
        key, "give a value, a list as [a, b], or a range as {from: 1990, to: 2000}.");
  }

  @JsonValue
  Object form() {
    return form;
  }

  boolean isOfDates() {
    return ofDates;
  }

  /** The values listed; none for a range. */
  List<String> values() {
    return Collections.unmodifiableList(values);
  }

  boolean accepts(Table.Column column, int row, Dates dates) {
    if (bounds.isEmpty()) {
      return values.stream().anyMatch(value -> same(value, column.text(row)));
    }
    if (column.isMissing(row)) {
      return false;
    }
    double x = ofDates ? date(dates.read(column, row).toString()) : number(column, row);
    return x >= bounds.getOrDefault("from", Double.NEGATIVE_INFINITY)
        && x > bounds.getOrDefault("above", Double.NEGATIVE_INFINITY)
        && x <= bounds.getOrDefault("to", Double.POSITIVE_INFINITY)
        && x < bounds.getOrDefault("below", Double.POSITIVE_INFINITY);
  }

  /** Equal as text, whatever the case, or as numbers. */
  static boolean same(String value, String cell) {
    return value.equalsIgnoreCase(cell) || Fields.number(value) == Fields.number(cell);
  }

  /** A number in the order of the cells: the cell's own, or yyyymmdd; else NaN. */
  static double rank(String text) {
    return DATE.matcher(text).matches() ? date(text) : Fields.number(text);
  }

  private static double number(Table.Column column, int row) {
    return Years.isSeason(column.text(row)) ? Years.read(column, row) : column.number(row);
  }

  private static double date(String text) {
    Matcher date = DATE.matcher(text);
    return date.matches()
        ? Double.parseDouble(date.group(1) + date.group(2) + date.group(3))
        : Double.NaN;
  }

  private void addValue(@Nullable Object value) {
    if (value == null || value instanceof List || value instanceof Map) {
      throw malformed("");
    }
    values.add(value.toString().strip());
  }

  private void addBound(String key, String bound) {
    if (!BOUNDS.contains(key)) {
      throw InputException.atKey(key, "there is no such key. " + Wording.suggest(key, BOUNDS));
    }
    boolean isDate = DATE.matcher(bound).matches();
    if (Double.isNaN(rank(bound)) || (!bounds.isEmpty() && isDate != ofDates)) {
      throw InputException.atKey(
          key,
          "'" + bound + "' does not fit here. Give a range of numbers, or of dates as 1990-12-31.");
    }
    String twin = BOUNDS.get((BOUNDS.indexOf(key) + 2) % BOUNDS.size());
    if (bounds.containsKey(twin)) {
      throw InputException.atKey(key, "'" + twin + "' sets the same end of the range. Remove one.");
    }
    ofDates = isDate;
    bounds.put(key, rank(bound));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Filter filter && form.equals(filter.form);
  }

  @Override
  public int hashCode() {
    return form.hashCode();
  }
}
