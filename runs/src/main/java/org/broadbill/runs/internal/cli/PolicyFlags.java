package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Policy;
import org.broadbill.runs.internal.config.Policies;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The policies that a projection compares. */
final class PolicyFlags {
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?i)(\\d++\\.?\\d*+(?:e[+-]?\\d{1,2})?|\\.\\d++)?[*x]?(msy|recent|last|fsq|medianmsy)?");
  private static final Pattern RANGE =
      Pattern.compile("([\\d.]{1,15}):([\\d.]{1,15}):([\\d.]{1,15})(\\p{Alpha}*)");
  private static final Pattern DATED = Pattern.compile("\\s*(\\d{1,4})=(.*)");
  private static final String AT_MEDIAN = "(?i).*medianmsy\\s*";

  private static final int MOST = 1001;

  @Option(
      names = "--catch",
      paramLabel = "C",
      split = ",",
      description =
          "Constant catches: 12000, a range such as 0:500:10, or multiples such as 0.8recent, 1last and 0.9msy (default: 0, and 0.6 to 1.4recent).")
  private List<String> catches = new ArrayList<>();

  @Option(
      names = "--harvest",
      paramLabel = "H",
      split = ",",
      description =
          "Constant harvest rates: 0.1, 1recent, 1fsq (the status quo), 0.75msy (of each draw's own) or 0.75medianmsy (one rate in all).")
  private List<String> rates = new ArrayList<>();

  @Option(
      names = "--hockey-stick",
      paramLabel = "H",
      split = ",",
      description = "Harvest rates that apply above --trigger and fall to 0 at --limit.")
  private List<String> sticks = new ArrayList<>();

  @Option(
      names = "--trigger",
      paramLabel = "B/Bmsy",
      description = "Where a hockey stick starts to fall (default: 1).")
  private @Nullable Double trigger;

  @Option(
      names = "--limit",
      paramLabel = "B/Bmsy",
      description = "Where it reaches 0 (default: 0).")
  private @Nullable Double limit;

  @Option(
      names = "--interim",
      paramLabel = "C",
      split = ",",
      description =
          "The catch of each year before the policies start, or fsq for the F of the year before. The first may name its year, as 2024=12000.")
  private List<String> interim = new ArrayList<>();

  List<Policy> interim() {
    List<Policy> all = new ArrayList<>();
    for (String text : interim) {
      Matcher dated = DATED.matcher(text);
      if (dated.matches()
          && !Integer.valueOf(Integer.parseInt(dated.group(1)) - all.size())
              .equals(interimFrom())) {
        throw new InputException(
            "--interim: '%s' is out of order. Name the year of the first, and give one value for each year after it."
                .formatted(text));
      }
      String amount = dated.matches() ? dated.group(2) : text;
      if (amount.matches(AT_MEDIAN)) {
        throw Policies.notAnAmount("--interim", amount);
      }
      all.add(
          policy(
              "--interim",
              amount,
              amount.matches("(?i).*fsq\\s*") ? Policy.Kind.RATE : Policy.Kind.CATCH,
              0,
              0));
    }
    return all;
  }

  /** The year that the first of those names, if it does. */
  @Nullable Integer interimFrom() {
    Matcher dated = DATED.matcher(interim.isEmpty() ? "" : interim.get(0));
    return dated.matches() ? Integer.valueOf(dated.group(1)) : null;
  }

  /** Those whose amounts need no medians. */
  List<Policy> scenarios() {
    return policies(false);
  }

  List<Policy> atMedian() {
    return policies(true);
  }

  private List<Policy> policies(boolean atMedian) {
    double from = requireNonNullElse(trigger, 1.0);
    double to = requireNonNullElse(limit, 0.0);
    if (sticks.isEmpty() && (trigger != null || limit != null)) {
      throw new InputException(
          "--trigger and --limit shape a --hockey-stick. Give one, or leave them out.");
    }
    Policies.requireRamp(from, to);
    List<Policy> all = new ArrayList<>();
    amounts("--catch", catches, atMedian)
        .forEach(text -> all.add(policy("--catch", text, Policy.Kind.CATCH, 0, 0)));
    amounts("--harvest", rates, atMedian)
        .forEach(text -> all.add(policy("--harvest", text, Policy.Kind.RATE, 0, 0)));
    amounts("--hockey-stick", sticks, atMedian)
        .forEach(text -> all.add(policy("--hockey-stick", text, Policy.Kind.RATE, from, to)));
    return all;
  }

  private static List<String> amounts(String flag, List<String> values, boolean atMedian) {
    List<String> all = values.stream().flatMap(text -> expanded(flag, text)).toList();
    if (all.size() > MOST) {
      throw new InputException(flag + " has more than " + MOST + " values. Give fewer.");
    }
    return all.stream().filter(text -> text.matches(AT_MEDIAN) == atMedian).toList();
  }

  /** A range is its first value, its last and its step. */
  private static Stream<String> expanded(String flag, String text) {
    Matcher range = RANGE.matcher(text.strip());
    if (!range.matches()) {
      return Stream.of(text);
    }
    try {
      var first = new BigDecimal(range.group(1));
      var last = new BigDecimal(range.group(2));
      var step = new BigDecimal(range.group(3));
      if (step.signum() > 0 && step.compareTo(last.subtract(first)) <= 0) {
        return Stream.iterate(first, value -> value.compareTo(last) <= 0, step::add)
            .limit(MOST + 1)
            .map(value -> value.toPlainString() + range.group(4));
      }
    } catch (NumberFormatException e) {
      throw Policies.notAnAmount(flag, text);
    }
    throw new InputException(
        "%s: '%s' is no range. Give the first value, the last and the step, as 0:500:10."
            .formatted(flag, text));
  }

  private static Policy policy(
      String flag, String text, Policy.Kind kind, double trigger, double limit) {
    Matcher parts = AMOUNT.matcher(text.strip());
    if (text.strip().matches("0\\d\\d")) {
      throw new InputException(
          flag
              + ": a comma separates values, leaving '"
              + text
              + "' over. Write 12000 without one.");
    }
    if (!parts.matches() || (parts.group(1) == null && parts.group(2) == null)) {
      throw Policies.notAnAmount(flag, text);
    }
    double value = parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1));
    String word = requireNonNullElse(parts.group(2), "absolute").toUpperCase(Locale.ROOT);
    if (word.equals("FSQ") && kind == Policy.Kind.CATCH) {
      throw new InputException(flag + ": fsq is a rate of fishing. Give it to --harvest.");
    }
    Policy.Basis basis = Policy.Basis.valueOf(word.replace("FSQ", "LAST").replace("MEDIAN", ""));
    return Policies.checked(flag, text, new Policy(kind, value, basis, trigger, limit));
  }
}
