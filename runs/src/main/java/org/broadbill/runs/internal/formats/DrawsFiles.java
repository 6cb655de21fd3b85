package org.broadbill.runs.internal.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;

/** Finds the form of some files of draws from their content, and joins their chains. */
public final class DrawsFiles {
  private static final String CODA = "(?i).*(coda|index|chain).*\\.txt|.*\\.(ind|out)";
  private static final String STAN = "(?i).*[_-]\\d+(-\\p{XDigit}+)?\\.csv";

  private DrawsFiles() {}

  /** The files that these paths stand for: a folder gives its CODA files, or its numbered CSVs. */
  public static List<Path> find(List<Path> paths, Consumer<Path> passedOver) {
    List<Path> files =
        paths.stream()
            .flatMap(path -> Files.isDirectory(path) ? inFolder(path).stream() : Stream.of(path))
            .toList();
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new InputException(file + " is given twice. Give each chain once.");
      }
    }
    List<Path> aside = SideFiles.among(files);
    aside.forEach(passedOver);
    return files.stream().filter(file -> !aside.contains(file)).toList();
  }

  public static Chains read(List<Path> files) {
    Optional<Path> index =
        files.stream().filter(file -> starts(file, CodaFiles.INDEX_LINE)).findFirst();
    List<Path> chains = files.stream().filter(file -> !index.equals(Optional.of(file))).toList();
    if (chains.isEmpty() || (index.isEmpty() && starts(chains.get(0), CodaFiles.CHAIN_LINE))) {
      throw new InputException(
          files.get(0)
              + ", line 1: this looks like CODA output, which needs a sound index and the chains'"
              + " files. Give them all, or their folder.");
    }
    Optional<CodaFiles> coda = index.map(CodaFiles::new);
    List<Chains> parts = new ArrayList<>();
    for (Path file : chains) {
      Chains part = coda.isPresent() ? coda.get().read(file) : table(file);
      parts.add(part);
      requireAlike(parts.get(0).draws(), chains.get(0), part.draws(), file);
    }
    List<String> names = parts.get(0).draws().names();
    double[][][] values = new double[names.size()][][];
    Arrays.setAll(
        values,
        v ->
            parts.stream()
                .flatMap(part -> Arrays.stream(part.draws().of(names.get(v))))
                .toArray(double[][]::new));
    return parts.get(0).with(NameMap.restore(new Draws(names, values), chains.get(0)));
  }

  private static Chains table(Path file) {
    try (Lines lines = new Lines(file)) {
      NumberTable table = NumberTable.read(lines);
      StanCsv.requireChains(table, lines);
      return StanCsv.recognises(table)
          ? new StanCsv(table, lines).read()
          : Chains.of(DrawsCsv.of(table, lines), 1, Chains.USUAL_DEPTH);
    }
  }

  private static void requireAlike(Draws first, Path firstFile, Draws draws, Path file) {
    Optional<String> odd =
        Stream.concat(first.names().stream(), draws.names().stream())
            .filter(name -> first.has(name) != draws.has(name))
            .findFirst();
    if (odd.isPresent()) {
      throw new InputException(
          "Only one of %s and %s has the column '%s'. Give the chains of one fit."
              .formatted(firstFile, file, odd.get()));
    }
    if (first.iterations() != draws.iterations()) {
      throw new InputException(
          "%s has %s draws a chain and %s has %s. Give complete chains of one length."
              .formatted(file, draws.iterations(), firstFile, first.iterations()));
    }
  }

  static boolean starts(Path file, Pattern line) {
    try (Lines lines = new Lines(file)) {
      return line.matcher(requireNonNullElse(lines.next(), "").strip()).matches();
    }
  }

  private static List<Path> inFolder(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      // Shorter names first puts chain 10 after chain 9.
      List<String> names =
          entries
              .map(entry -> String.valueOf(entry.getFileName()))
              .sorted(Comparator.comparingInt(String::length).thenComparing(name -> name))
              .toList();
      return Stream.of(CODA, STAN, "draws\\.csv")
          .map(form -> names.stream().filter(n -> n.matches(form)).map(folder::resolve).toList())
          .filter(files -> !files.isEmpty())
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      folder
                          + " holds no draws: no run, Stan CSVs or CODA files. Name the files."));
    } catch (IOException e) {
      throw new InputException(folder + " cannot be read. Check its permissions.");
    }
  }
}
