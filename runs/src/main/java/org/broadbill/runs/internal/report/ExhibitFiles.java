package org.broadbill.runs.internal.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Panel;
import org.broadbill.runs.internal.formats.Disk;
import org.broadbill.runs.internal.formats.ResultTable;

/** Writes what each figure and table of a report shows as a CSV file, for scripts. */
final class ExhibitFiles {
  private static final int LONGEST_NAME = 60;

  private record Point(Panel panel, Layer layer, int number, int at) {}

  private ExhibitFiles() {}

  /** Each is named for its title, in a folder whose earlier files it replaces. */
  static void write(Path folder, List<Exhibit> exhibits) throws IOException {
    Disk.delete(folder);
    Files.createDirectories(folder);
    Map<String, Integer> seen = new HashMap<>();
    for (Exhibit exhibit : exhibits) {
      String words = exhibit.title().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
      String name =
          (exhibit instanceof Exhibit.Figure ? "figure-" : "table-")
              + words.substring(0, Math.min(LONGEST_NAME, words.length())).replaceAll("^-|-$", "");
      int count = seen.merge(name, 1, Integer::sum);
      ResultTable table =
          exhibit instanceof Exhibit.Figure figure
              ? points(figure)
              : cells((Exhibit.Listing) exhibit);
      table.write(folder.resolve(name + (count > 1 ? "-" + count : "") + ".csv"));
    }
  }

  /** A row a point. A place on an axis of categories has its name beside it. */
  private static ResultTable points(Exhibit.Figure figure) {
    List<Point> points = new ArrayList<>();
    int number = 0;
    for (Panel panel : figure.panels()) {
      for (Layer layer : panel.layers()) {
        number++;
        for (int at = 0; at < layer.y().size(); at++) {
          points.add(new Point(panel, layer, number, at));
        }
      }
    }
    return ResultTable.of(points)
        .text("panel", point -> point.panel.title())
        .text("x_axis", point -> point.panel.x().label())
        .text("y_axis", point -> point.panel.y().label())
        .whole("layer", Point::number)
        .text("name", point -> point.layer.name())
        .text("mark", point -> point.layer.mark().name().toLowerCase(Locale.ROOT))
        .number("x", point -> item(point.layer.x(), point.at, Double.NaN))
        .number("y", point -> item(point.layer.y(), point.at, Double.NaN))
        .number("z", point -> item(point.layer.z(), point.at, Double.NaN))
        .text("text", point -> item(point.layer.texts(), point.at, ""))
        .text(
            "x_name",
            point ->
                item(point.panel.x().names(), item(point.layer.x(), point.at, -1.0).intValue(), ""))
        .text(
            "y_name",
            point ->
                item(point.panel.y().names(), item(point.layer.y(), point.at, -1.0).intValue(), ""))
        .text("ink", point -> point.layer.ink().name().toLowerCase(Locale.ROOT))
        .number("x_from", point -> point.panel.x().from())
        .number("x_to", point -> point.panel.x().to())
        .number("y_from", point -> point.panel.y().from())
        .number("y_to", point -> point.panel.y().to())
        .build();
  }

  private static ResultTable cells(Exhibit.Listing listing) {
    List<ResultTable.Field> fields = new ArrayList<>();
    for (String name : listing.header()) {
      int column = fields.size();
      fields.add(
          new ResultTable.Texts(name, false, row -> item(listing.rows().get(row), column, "")));
    }
    return new ResultTable(listing.rows().size(), fields);
  }

  private static <T> T item(List<T> list, int at, T otherwise) {
    return at >= 0 && at < list.size() ? list.get(at) : otherwise;
  }
}
