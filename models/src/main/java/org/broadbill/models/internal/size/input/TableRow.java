package org.broadbill.models.internal.size.input;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.input.Fields;

/** One row of a table. Where a method takes several names, they are those its column may have. */
record TableRow(Table table, int row) {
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
  double amount(String... names) {
    return Fields.amount(Fields.column(table, names), row, Fields.HUGE);
  }

  double needed(double most, String... names) {
    Table.Column column = Fields.column(table, names);
    double value = column.number(row);
    if (!(value >= 0 && value <= most)) {
      String range = most < Fields.HUGE ? "from 0 to " + Wording.exact(most) : "of 0 or more";
      throw column.error(
          row, "give a number " + range + " in place of '" + column.text(row) + "'.");
    }
    return value;
  }

  double positive(double most, String... names) {
    double value = needed(most, names);
    if (value < 1e-30) {
      throw Fields.column(table, names)
          .error(row, "it is 0. Give a number above 0, or delete the row.");
    }
    return value;
  }

  /** A choice by its name or its code. Without the column it is the first. */
  <E extends Enum<E>> E choice(String name, List<E> choices, int firstCode) {
    if (table.find(name).isEmpty()) {
      return choices.get(0);
    }
    String text = text(name);
    StringJoiner offered = new StringJoiner(" or ");
    int code = firstCode;
    for (E choice : choices) {
      String word = choice.name().toLowerCase(Locale.ROOT);
      boolean initial = name.equals("sex") && word.substring(0, 1).equalsIgnoreCase(text);
      if (word.equalsIgnoreCase(text) || initial || text.matches(code + "(\\.0*)?")) {
        return choice;
      }
      offered.add(word + " (" + code++ + ")");
    }
    throw error(name, "'" + text + "' is not a choice here. Give " + offered + ".");
  }

  InputException error(String name, String problem) {
    return table.column(name).error(row, problem);
  }
}
