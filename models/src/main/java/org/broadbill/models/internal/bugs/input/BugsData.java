package org.broadbill.models.internal.bugs.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.InputFile;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.models.internal.input.Fields;

/** Gathers the data of a model from files of any form. */
public final class BugsData {
  private static final int MOST_CHARACTERS = 10_000_000;

  /** A column of WinBUGS's rectangular form: x[] or Y[,2]. */
  private static final Pattern COLUMN = Pattern.compile("([\\w.]+)\\[((?:,\\d{1,4}){0,4})]");

  private BugsData() {}

  /** The files, and then the values, which overrule them. */
  public static Map<String, DataArray> of(BugsSettings.Sources sources, Notes notes) {
    Map<String, DataArray> all = new LinkedHashMap<>();
    Map<String, String> origins = new HashMap<>();
    for (InputFile file : requireNonNullElse(sources.files(), List.<InputFile>of())) {
      read(file, notes)
          .forEach(
              (name, array) -> {
                String other = origins.put(name, file.source());
                if (other != null) {
                  throw InputException.atKey(
                      "data.files",
                      "%s is in both %s and %s. Remove it from one."
                          .formatted(name, other, file.source()));
                }
                all.put(name, array);
              });
    }
    requireNonNullElse(sources.values(), Map.<String, JsonNode>of())
        .forEach(
            (name, value) ->
                JsonData.add(
                    name, value, all, problem -> InputException.atKey("data.values", problem)));
    all.values().removeIf(array -> array.shape().size() == 0);
    return all;
  }

  /** The values of one file that are not missing, by the names of their elements. */
  public static Map<String, Double> byElement(InputFile file, Notes notes) {
    Map<String, Double> all = new HashMap<>();
    read(file, notes)
        .forEach(
            (name, array) ->
                IntStream.range(0, array.shape().size())
                    .forEach(i -> all.put(array.shape().name(name, i), array.at(i))));
    all.values().removeIf(value -> value.isNaN());
    return all;
  }

  private static Map<String, DataArray> read(InputFile file, Notes notes) {
    String text = file.source().matches("(?i).*\\.xls[xm]") ? "" : file.text();
    if (text.length() > MOST_CHARACTERS) {
      throw new InputException(
          "%s has over %s characters. Keep only the data that the model uses."
              .formatted(file.source(), MOST_CHARACTERS));
    }
    if (text.stripLeading().startsWith("{")) {
      return JsonData.read(file.source(), text);
    }
    if (RData.isOne(text) || file.source().matches(".*\\.[Rr]")) {
      return RData.read(file.source(), text);
    }
    String first =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    boolean rectangular = Stream.of(first.split("\\s+", -1)).allMatch(COLUMN.asMatchPredicate());
    return columns(rectangular ? rectangle(file.source(), text) : file.table(), notes);
  }

  private static Table rectangle(String source, String text) {
    List<String> lines =
        text.lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .takeWhile(line -> !line.equals("END"))
            .toList();
    int[] kept = IntStream.range(0, lines.size()).filter(i -> !lines.get(i).isEmpty()).toArray();
    List<List<String>> rows =
        Arrays.stream(kept).mapToObj(i -> List.of(lines.get(i).split("\\s+", -1))).toList();
    for (int r = 0; r < kept.length; r++) {
      if (rows.get(r).size()
          != rows.get(0).stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()) {
        throw new Place(source, kept[r] + 1, 1)
            .fault("each row needs one value for each column, and each column a name of its own.")
            .in("");
      }
    }
    return Table.of(
        source,
        rows.get(0),
        rows.subList(1, rows.size()),
        Arrays.stream(kept).skip(1).map(i -> i + 1).toArray());
  }

  /** Each column is a vector, but for those such as Y[,1] and Y[,2], which make one array. */
  private static Map<String, DataArray> columns(Table table, Notes notes) {
    Map<String, List<Table.Column>> byName = new LinkedHashMap<>();
    for (Table.Column column : table.columns()) {
      if (IntStream.range(0, table.size())
              .allMatch(
                  row -> column.isMissing(row) || Double.isNaN(Fields.number(column.text(row))))
          && IntStream.range(0, table.size()).anyMatch(row -> !column.isMissing(row))) {
        notes.describe(
            "'%s' in %s holds text, and is left out. To use it, number its levels from 1."
                .formatted(column.name(), table.source()));
      } else {
        byName
            .computeIfAbsent(Variables.base(column.name()), first -> new ArrayList<>())
            .add(column);
      }
    }
    Map<String, DataArray> all = new LinkedHashMap<>();
    byName.forEach((name, columns) -> all.put(name, array(name, columns, table)));
    return all;
  }

  private static DataArray array(String name, List<Table.Column> columns, Table table) {
    Map<List<Integer>, Table.Column> byIndex = new HashMap<>();
    for (Table.Column column : columns) {
      Matcher parts = COLUMN.matcher(column.name());
      byIndex.put(
          parts.matches()
              ? Stream.of(parts.group(2).split(",", -1)).skip(1).map(Integer::valueOf).toList()
              : List.of(),
          column);
    }
    List<Integer> extents = new ArrayList<>(List.of(table.size()));
    for (List<Integer> index : byIndex.keySet()) {
      for (int d = 0; d < index.size(); d++) {
        if (d + 1 == extents.size()) {
          extents.add(0);
        }
        extents.set(d + 1, Math.max(extents.get(d + 1), index.get(d)));
      }
    }
    var shape = new Shaped(extents);
    if (shape.size() > DataArray.MOST_ELEMENTS
        || shape.size() != table.size() * columns.size()
        || byIndex.size() < columns.size()) {
      throw new InputException(
          "%s: the columns of %s do not make a whole array of at most %s values. Name them %2$s[,1], %2$s[,2] and so on."
              .formatted(table.source(), name, DataArray.MOST_ELEMENTS));
    }
    double[] values = new double[shape.size()];
    for (int i = 0; i < values.length; i++) {
      Table.Column column = byIndex.get(Arrays.stream(shape.indices(i)).skip(1).boxed().toList());
      values[i] = column == null ? Double.NaN : column.number(i % table.size());
    }
    return new DataArray(shape, values);
  }
}
