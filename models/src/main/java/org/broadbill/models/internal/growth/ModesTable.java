package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.growth.Labels.StratumKey;
import org.broadbill.models.internal.growth.Stratum.Mode;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;

/** Reads modes that were fitted earlier or elsewhere. */
final class ModesTable {
  private final GrowthRows rows;

  private final Table.Column number;
  private final Table.Column mean;
  private final Table.Column sd;
  private final Optional<Table.Column> fish;

  ModesTable(GrowthRows rows) {
    this.rows = rows;

    number = rows.require(Role.MODE);
    mean = rows.require(Role.MEAN);
    sd = rows.require(Role.SD);
    fish = rows.find(Role.N);
  }

  /** The strata that have two or more modes in a row. A mode's fish are NaN if not given. */
  List<Stratum> read(Notes notes) {
    Labels labels = new Labels(rows, rows.stratum());
    rows.dropMissing(List.of(number, mean, sd));
    rows.checkSizes(mean);
    rows.describeSpare();
    Map<StratumKey, List<Integer>> groups = labels.groups();
    List<Stratum> strata = new ArrayList<>();
    SortedMap<String, List<String>> skipped = new TreeMap<>();
    for (Map.Entry<StratumKey, String> entry : Labels.names(groups.keySet()).entrySet()) {
      String name = entry.getValue();
      List<Integer> ordered = new ArrayList<>(groups.getOrDefault(entry.getKey(), List.of()));
      ordered.sort(Comparator.comparingDouble(this::number));
      List<Mode> modes = modes(name, ordered);
      double span = number(ordered.get(ordered.size() - 1)) - number(ordered.get(0));
      if (modes.size() > 1 && span < modes.size()) {
        strata.add(new Stratum(entry.getKey().fleet(), name, modes));
      } else {
        String fault =
            modes.size() == 1 ? "one mode, which shows no growth" : "a gap in the mode numbers";
        skipped.computeIfAbsent(fault, unused -> new ArrayList<>()).add(name);
      }
    }
    skipped.forEach(
        (fault, names) ->
            notes.warn(
                "Skipped in %s: %s with %s (%s)."
                    .formatted(
                        rows.source(), Prose.strata(names.size()), fault, Prose.some(names))));
    List<String> shrinking =
        strata.stream().filter(ModesTable::shrinks).map(Stratum::name).toList();
    if (!shrinking.isEmpty()) {
      notes.warn(
          "In %s, %s a mode no longer than the one before (%s)."
                  .formatted(
                      rows.source(),
                      Prose.strata(shrinking.size()) + (shrinking.size() == 1 ? " has" : " have"),
                      Prose.some(shrinking))
              + " They are fitted as numbered; check that the numbers run from the youngest cohort up.");
    }
    return List.copyOf(strata);
  }

  private static boolean shrinks(Stratum stratum) {
    List<Mode> modes = stratum.modes();
    return IntStream.range(1, modes.size())
        .anyMatch(t -> modes.get(t).mean() <= modes.get(t - 1).mean());
  }

  /** Why there are no strata, if there are none. */
  String whyEmpty() {
    return "No stratum of %s has two modes with successive numbers.".formatted(rows.source())
        + " Check that data.columns.stratum names the columns that tell samples apart, and no more.";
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
      if (i > 0) {
        checkFollows(stratum, ordered.get(i - 1), row);
      }
    }
    return List.copyOf(modes);
  }

  private void checkFollows(String stratum, int before, int row) {
    if (number(row) == number(before)) {
      throw number.error(
          row,
          "%s has mode %s on line %s too."
                  .formatted(stratum, number.text(row), rows.table().line(before))
              + " Remove one, or list in data.columns.stratum the columns that tell samples apart.");
    }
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
