package org.broadbill.models.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;

/** Looks among the values of one quantity for codes, slips of unit and lost decimal points. */
final class Magnitudes {
  /** As 999, 9999.9 or 8888. */
  private static final Pattern CODE =
      Pattern.compile("9{2,}(\\.(9+|0*))?|8{2,}(\\.0*)?|7{4,}(\\.0*)?");

  /** A code is suspect at this many times the largest other value, and beyond doubt at this. */
  private static final double SUSPECT = 3;

  private static final double CERTAIN = 20;

  /** Within half a power of ten of a thousandfold. */
  private static final double FAR = 300;

  /** Values that are far from the rest count only if so wide a gap lies between. */
  private static final double GAP = 50;

  /** With fewer values there is no telling which are usual. */
  private static final int FEWEST = 4;

  private final Table table;
  private final Table.Column column;
  private final int[] rows;
  private final double[] values;

  /** Only values above 0 take part. */
  Magnitudes(Table table, Table.Column column, int[] among) {
    this.table = table;
    this.column = column;
    rows = Arrays.stream(among).filter(row -> Fields.number(column.text(row)) > 0).toArray();
    values = Arrays.stream(rows).mapToDouble(row -> Fields.number(column.text(row))).toArray();
  }

  /** Refuses what cannot be meant, and warns of what may be. A series is in order of time. */
  void check(boolean series, Notes notes) {
    if (rows.length < FEWEST) {
      return;
    }
    refuseThousandsPoints();
    // A fishery can grow a thousandfold, but not from one year to the next.
    boolean gradual = series && positions(i -> i > 0 && isFar(i, i - 1)).length == 0;
    code()
        .or(() -> gradual ? Optional.empty() : stragglers())
        .or(() -> series ? spikes() : Optional.empty())
        .ifPresent(notes::warn);
  }

  void checkCodes(Notes notes) {
    if (rows.length >= FEWEST) {
      code().ifPresent(notes::warn);
    }
  }

  private Optional<String> code() {
    double largest = Arrays.stream(values).max().orElseThrow();
    int row = rows[positions(i -> values[i] == largest)[0]];
    double next = Arrays.stream(values).filter(value -> value < largest).max().orElse(largest);
    String text = column.text(row);
    if (!CODE.matcher(text).matches() || largest < SUSPECT * next) {
      return Optional.empty();
    }
    InputException doubt =
        column.error(
            row,
            "%s looks like a code, since no other value is above %s. If it stands for a missing value, add 'missing: [%1$s]' to data."
                    .formatted(text, Prose.number(next))
                + keep());
    if (largest > 1000 || largest >= CERTAIN * next) {
      throw doubt;
    }
    return Optional.of(doubt.problem());
  }

  /** 720, 900, 1.080, 1.200: whole numbers below a thousand, and three decimals on the rest. */
  private void refuseThousandsPoints() {
    int[] pointed = positions(i -> column.text(rows[i]).contains("."));
    int[] whole = positions(i -> !column.text(rows[i]).contains("."));
    if (pointed.length > 0
        && whole.length > 0
        && Arrays.stream(pointed).allMatch(i -> column.text(rows[i]).matches("[1-9]\\d?\\.\\d{3}"))
        && Arrays.stream(whole).allMatch(i -> values[i] < 1000)
        && median(whole) >= 100
        && !CODE.matcher(column.text(rows[whole[0]])).matches()
        && median(whole) > CERTAIN * median(pointed)) {
      throw column.error(
          rows[pointed[0]],
          "%s stands beside values such as %s. If its point marks thousands, give the table as {file: ..., decimal: comma}."
                  .formatted(column.text(rows[pointed[0]]), column.text(rows[whole[0]]))
              + keep());
    }
  }

  /** The fewer of the values on the two sides of the widest gap. */
  private Optional<String> stragglers() {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int above = 1;
    for (int i = 2; i < sorted.length; i++) {
      above = sorted[i] / sorted[i - 1] > sorted[above] / sorted[above - 1] ? i : above;
    }
    double edge = sorted[above];
    if (edge < GAP * sorted[above - 1]) {
      return Optional.empty();
    }
    int[] low = positions(i -> values[i] < edge);
    int[] high = positions(i -> values[i] >= edge);
    return median(high) < FAR * median(low)
        ? Optional.empty()
        : Optional.of(low.length < high.length ? far(low, median(high)) : far(high, median(low)));
  }

  /** In a series with a wide range, a slip can be like other years, but not its neighbours. */
  private Optional<String> spikes() {
    int[] spikes =
        positions(i -> i > 0 && isFar(i, i - 1) && (i == values.length - 1 || isFar(i, i + 1)));
    return spikes.length == 0 ? Optional.empty() : Optional.of(far(spikes, values[spikes[0] - 1]));
  }

  private boolean isFar(int i, int j) {
    return values[i] > FAR * values[j] || values[j] > FAR * values[i];
  }

  private String far(int[] odd, double usual) {
    int row = rows[odd[0]];
    List<Integer> lines = Arrays.stream(odd).skip(1).mapToObj(i -> table.line(rows[i])).toList();
    String others = lines.isEmpty() ? "" : ", as on lines " + Prose.some(lines);
    String doubt =
        "%s is far from the usual %s%s. Check its unit and decimal mark, or add it to data.missing."
            .formatted(column.text(row), Prose.number(usual), others);
    return column.error(row, doubt + keep()).problem();
  }

  private String keep() {
    return " If it is right, add 'as_is: [\"%s\"]' to data.".formatted(column.name());
  }

  private int[] positions(IntPredicate test) {
    return IntStream.range(0, rows.length).filter(test).toArray();
  }

  private double median(int[] positions) {
    return Arrays.stream(positions)
        .mapToDouble(i -> values[i])
        .sorted()
        .toArray()[positions.length / 2];
  }
}
