package org.broadbill.models.internal.size;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.input.Fields;

/**
 * One row of a table. Where a method takes several names, they are those that its column may have.
 */
record Line(Table table, int row) {
  boolean has(String name) {
    return table.find(name).filter(column -> !column.isMissing(row)).isPresent();
  }

  String text(String name) {
    return table.column(name).text(row);
  }

  int year() {
    return Fields.year(table, row);
  }

  /** NaN if it is missing. */
  double amount(double most, String... names) {
    return Fields.amount(Fields.column(table, names), row, most);
  }

  double needed(double most, String... names) {
    double value = Fields.column(table, names).number(row);
    if (!(value >= 0 && value <= most)) {
      throw error(
          names,
          "give a number "
              + (most < Fields.HUGE ? "from 0 to " + Wording.exact(most) : "of 0 or more")
              + " in place of '"
              + Fields.column(table, names).text(row)
              + "'.");
    }
    return value;
  }

  double positive(double most, String... names) {
    double value = needed(most, names);
    if (value < 1e-30) {
      throw error(names, "it is 0. Give a number above 0, or delete the row.");
    }
    return value;
  }

  /**
   * A choice by its name or its code, which counts on from the first. Without the column it is the
   * first.
   */
  <E extends Enum<E>> E choice(String name, List<E> choices, int firstCode) {
    if (table.find(name).isEmpty()) {
      return choices.get(0);
    }
    return choices.stream()
        .filter(
            each ->
                each.name().equalsIgnoreCase(text(name))
                    || (name.equals("sex")
                        && each.name().substring(0, 1).equalsIgnoreCase(text(name)))
                    || text(name).matches((choices.indexOf(each) + firstCode) + "(\\.0*)?"))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    name,
                    "'"
                        + text(name)
                        + "' is not a choice here. Give "
                        + choices.stream()
                            .map(
                                each ->
                                    each.name().toLowerCase(Locale.ROOT)
                                        + " ("
                                        + (choices.indexOf(each) + firstCode)
                                        + ")")
                            .collect(Collectors.joining(" or "))
                        + "."));
  }

  InputException error(String name, String problem) {
    return table.column(name).error(row, problem);
  }

  private InputException error(String[] names, String problem) {
    return Fields.column(table, names).error(row, problem);
  }
}
