package org.broadbill.runs.internal.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;

/** Reads one chain as CmdStan or rstan wrote it, without any warm-up that was saved. */
final class StanCsv {
  private static final Pattern SETTING = Pattern.compile("#\\s*(\\w+)\\s*=\\s*([\\w.-]+)");
  private static final Pattern ELEMENT = Pattern.compile("([^.]+)\\.(\\d+(?:\\.\\d+)*)");
  private static final Pattern STAN =
      Pattern.compile("save_warmup|stan_version_|method\\s*=\\s*(generate_quantities|laplace)");

  /** An approximation's own density, as Stan's methods and cmdstanr name it. */
  private static final List<String> APPROXIMATE = List.of("log_q__", "log_g__", "lp_approx__");

  private final NumberTable table;
  private final Lines lines;
  private final Map<String, String> settings = new HashMap<>();

  StanCsv(NumberTable table, Lines lines) {
    this.table = table;
    this.lines = lines;
    for (NumberTable.Comment comment : table.comments()) {
      Matcher setting = SETTING.matcher(comment.text());
      if (setting.lookingAt()) {
        settings.putIfAbsent(setting.group(1), setting.group(2));
      }
    }
  }

  static boolean recognises(NumberTable table) {
    return !DrawsCsv.numbersRows(table)
        && (table.names().contains("lp__")
            || table.comments().stream().anyMatch(line -> STAN.matcher(line.text()).find()));
  }

  /** Independent draws from an approximation pass every check, however poor it is. */
  static void requireChains(NumberTable table, Lines lines) {
    String method = new StanCsv(table, lines).settings.getOrDefault("method", "sample");
    Optional<String> sign =
        recognises(table) && !method.matches("sampl.*|generate_quantities")
            ? Optional.of("Stan's method '" + method + "'")
            : APPROXIMATE.stream()
                .filter(table.names()::contains)
                .findFirst()
                .map(column -> "the approximation that wrote the column " + column);
    if (sign.isPresent()) {
      throw lines.error(
          table.headerLine(),
          "these are not chains: %s makes no Markov chain, so there is no convergence to judge. Give the output of 'sample'."
              .formatted(sign.get()));
    }
  }

  Chains read() {
    int thin = Math.max(1, whole("thin", 1));
    // rstan writes warmup and iter where CmdStan writes num_warmup and num_samples.
    int warmup = whole("num_warmup", whole("warmup", 0));
    int promised = rows(whole("num_samples", whole("iter", 0) - warmup), thin);
    int first = savedWarmup(rows(warmup, thin));
    if (table.rows() - first < Math.max(promised, 1)) {
      throw lines.error(
          ("the file ends after %s of the %s draws that its header promises. Let Stan finish, or"
                  + " copy the file again.")
              .formatted(Math.max(0, table.rows() - first), promised));
    }
    Draws draws =
        table.take(new int[][] {IntStream.range(first, table.rows()).toArray()}, Set.of());
    return Chains.of(
        NameMap.renamed(draws, StanCsv::bracketed),
        thin,
        whole("max_depth", whole("max_treedepth", Chains.USUAL_DEPTH)));
  }

  /** The rows above the adaptation's comment, or without one, as many as the header says. */
  private int savedWarmup(int byHeader) {
    boolean saved =
        List.of("1", "true").contains(settings.getOrDefault("save_warmup", "0"))
            && !"fixed_param".equalsIgnoreCase(settings.get("algorithm"));
    return table.comments().stream()
        .filter(comment -> comment.text().contains("Adaptation terminated"))
        .mapToInt(NumberTable.Comment::rowsBefore)
        .filter(rows -> rows > 0)
        .findFirst()
        .orElse(saved ? byHeader : 0);
  }

  private int whole(String key, int otherwise) {
    String value = settings.getOrDefault(key, "");
    return value.matches("\\d{1,9}") ? Integer.parseInt(value) : otherwise;
  }

  private static int rows(int iterations, int thin) {
    return (iterations + thin - 1) / thin;
  }

  /** N.1.2 as R shows it, N[1,2]. */
  static String bracketed(String name) {
    Matcher element = ELEMENT.matcher(name);
    return element.matches()
        ? Variables.name(element.group(1), element.group(2).replace('.', ','))
        : name;
  }
}
