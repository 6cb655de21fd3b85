package org.broadbill.runs.internal.cli;

import java.nio.file.Path;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.formats.TableForm;
import org.broadbill.runs.internal.formats.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a table that is named on the command line was saved. */
final class TableFlags {
  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where the table leaves it in doubt.")
  private TableForm.@Nullable DecimalMark decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1251 or Shift_JIS.")
  private @Nullable String encoding;

  Table read(byte[] bytes, Path path) {
    try {
      return TableReader.read(
          bytes, path.toString(), new TableForm(sheet, decimal, null, encoding, null, null, null));
    } catch (InputException e) {
      throw new InputException(
          e.key().map(key -> "--" + key + ": ").orElse("") + TableForm.asFlags(e.problem()));
    }
  }
}
