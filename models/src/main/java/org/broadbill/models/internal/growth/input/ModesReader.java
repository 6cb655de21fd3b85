package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;

/** Reads modes that were fitted earlier or elsewhere. */
final class ModesReader {
  private final GrowthRows rows;
  private final Table.Column number;
  private final Table.Column mean;
  private final Table.Column sd;
  private final Optional<Table.Column> fish;

  ModesReader(GrowthRows rows) {
    this.rows = rows;
    number = rows.require(Role.MODE);
    mean = rows.require(Role.MEAN);
    sd = rows.require(Role.SD);
    fish = rows.find(Role.N);
  }

  /** Why there are no strata, if there are none. */
  static String whyEmpty(GrowthRows rows) {
    return "No stratum of %s has two modes with successive numbers.".formatted(rows.source())
        + " Check that data.columns.stratum names the columns that tell samples apart, and no more.";
  }

  /** The strata that have two or more modes in a row. A mode's fish are NaN if not given. */
  List<Stratum> read() {
    IntFunction<StratumKey> keyOf = rows.strata(rows.stratum());
    rows.dropMissing(number, mean, sd);
    rows.checkSizes(mean);
    rows.describeSpare();
    var groups = rows.kept().boxed().collect(Collectors.groupingBy(keyOf::apply));
    List<Stratum> strata = new ArrayList<>();
    List<String> gapped = new ArrayList<>();
    List<String> single = new ArrayList<>();
    List<String> shrinking = new ArrayList<>();
    for (Map.Entry<StratumKey, String> entry : StratumKey.names(groups.keySet()).entrySet()) {
      String name = entry.getValue();
      List<Integer> ordered = new ArrayList<>(requireNonNull(groups.get(entry.getKey())));
      ordered.sort(Comparator.comparingDouble(this::number));
      List<Mode> modes = modes(name, ordered);
      if (number(ordered.get(ordered.size() - 1)) - number(ordered.get(0)) >= modes.size()) {
        gapped.add(name);
      } else if (modes.size() == 1) {
        single.add(name);
      } else {
        strata.add(new Stratum(entry.getKey().fleet(), name, modes));
        if (Mode.anyNeighbours(modes, (p, q) -> q.mean() <= p.mean())) {
          shrinking.add(name);
        }
      }
    }
    rows.warnSkipped(gapped, "a gap in the mode numbers");
    rows.warnSkipped(single, "one mode, which shows no growth");
    if (!shrinking.isEmpty()) {
      String subject = Prose.count(shrinking.size(), "stratum has", "strata have");
      rows.notes.warn(
          "In %s, %s a mode no longer than the one before (%s). They are fitted as numbered; check that the numbers run from the youngest cohort up."
              .formatted(rows.source(), subject, Prose.some(shrinking)));
    }
    return List.copyOf(strata);
  }

  private List<Mode> modes(String stratum, List<Integer> ordered) {
    List<Mode> modes = new ArrayList<>();
    for (int i = 0; i < ordered.size(); i++) {
      int row = ordered.get(i);
      modes.add(
          new Mode(
              Fields.positive(mean, row, "a length"),
              Fields.positive(sd, row, "an SD"),
              fish.map(column -> Fields.notNegative(column, row, "a count")).orElse(Double.NaN)));
      if (i > 0 && number(row) == number(ordered.get(i - 1))) {
        throw number.error(
            row,
            "%s has mode %s on line %s too. Remove one, or list in data.columns.stratum the columns that tell samples apart."
                .formatted(stratum, number.text(row), rows.table.line(ordered.get(i - 1))));
      }
    }
    return List.copyOf(modes);
  }

  private double number(int row) {
    double value = number.number(row);
    if (value != Math.rint(value)) {
      throw number.error(
          row, "'" + number.text(row) + "' is not a whole number. Number the modes 1, 2, 3.");
    }
    return value;
  }
}
