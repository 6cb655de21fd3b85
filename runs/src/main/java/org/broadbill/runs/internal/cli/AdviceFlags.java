package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.workflow.AdviceTerms;
import org.broadbill.runs.internal.workflow.BiomassLimit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code project} that ask for advice. */
final class AdviceFlags {
  private static final Pattern LEVEL =
      Pattern.compile("(?i)(\\d++\\.?\\d*+(?:e[+-]?\\d{1,2})?)[*x]?(b?msy)?");
  private static final Pattern YEARS = Pattern.compile("(\\d{1,4})(?:[:-](\\d{1,4}))?");

  enum Rule {
    ICES
  }

  @Option(
      names = "--rule",
      paramLabel = "ices",
      description = "Advise a catch by the ICES rule, with a table of catch options.")
  private @Nullable Rule rule;

  @Option(
      names = "--fractile",
      paramLabel = "P",
      description = "The fractile of the catch that is advised (default: 0.35).")
  private @Nullable Double fractile;

  @Option(
      names = "--fmsy",
      paramLabel = "F",
      description = "The rule's rate of fishing (default: the model's own).")
  private @Nullable Double fmsy;

  @Option(
      names = "--btrigger",
      paramLabel = "B",
      description =
          "Where the rule starts to lower F: an amount, or a multiple of Bmsy (default: 0.5msy).")
  private @Nullable String btrigger;

  @Option(
      names = "--blim",
      paramLabel = "B",
      description = "Where it closes the fishery (default: 0.3msy).")
  private @Nullable String blim;

  @Option(
      names = "--below",
      paramLabel = "B",
      split = ",",
      description = "Give the chance that biomass is below these: 12000 or 0.867msy.")
  private List<String> limits = new ArrayList<>();

  @Option(
      names = "--risk",
      paramLabel = "P",
      split = ",",
      description =
          "Find the constant catches that end with these chances of overfishing, and of biomass below each limit.")
  private List<Double> risks = new ArrayList<>();

  @Option(
      names = "--advice-year",
      paramLabel = "YEAR",
      description = "When the policies start. Years before it without --interim keep their F.")
  private @Nullable Integer adviceYear;

  @Option(
      names = "--recruits",
      paramLabel = "YEARS",
      split = ",",
      description = "Draw future recruits from those of these years, as 2005:2014.")
  private List<String> recruits = new ArrayList<>();

  AdviceTerms terms(PolicyFlags policies) {
    if (rule == null && (fmsy != null || btrigger != null || blim != null)) {
      throw new InputException(
          "--fmsy, --btrigger and --blim shape --rule ices. Add that, or use --below for the chance of a limit.");
    }
    return new AdviceTerms(
        rule != null,
        fractile,
        blim == null ? AdviceTerms.NONE.blim() : limit("--blim", blim),
        btrigger == null ? AdviceTerms.NONE.btrigger() : limit("--btrigger", btrigger),
        fmsy,
        limits.stream().map(text -> limit("--below", text)).toList(),
        risks,
        policies.atMedian(),
        recruits.stream().flatMap(AdviceFlags::years).distinct().sorted().toList(),
        policies.interimFrom(),
        adviceYear);
  }

  private static BiomassLimit limit(String flag, String text) {
    Matcher parts = LEVEL.matcher(text.strip());
    if (!parts.matches() || text.strip().matches("0\\d\\d")) {
      throw new InputException(
          "%s: '%s' does not fit here. Give an amount without commas, such as 12000, or a multiple of Bmsy, such as 0.5msy."
              .formatted(flag, text));
    }
    return new BiomassLimit(Double.parseDouble(parts.group(1)), parts.group(2) != null);
  }

  private static Stream<Integer> years(String text) {
    Matcher parts = YEARS.matcher(text.strip());
    List<Integer> years =
        parts.matches()
            ? IntStream.rangeClosed(
                    Integer.parseInt(parts.group(1)),
                    Integer.parseInt(requireNonNullElse(parts.group(2), parts.group(1))))
                .boxed()
                .toList()
            : List.of();
    if (years.isEmpty()) {
      throw new InputException(
          "--recruits: '%s' does not fit here. Give years, or the first and the last as 2005:2014."
              .formatted(text));
    }
    return years.stream();
  }
}
