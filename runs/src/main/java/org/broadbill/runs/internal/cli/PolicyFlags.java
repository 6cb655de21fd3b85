package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Policy;
import org.broadbill.runs.internal.config.Policies;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The policies that a projection compares. */
final class PolicyFlags {
  private static final Pattern AMOUNT =
      Pattern.compile("(?i)(\\d++\\.?\\d*+(?:e[+-]?\\d{1,2})?|\\.\\d++)?[*x]?(msy|recent)?");

  private static final int MOST = 100;

  @Option(
      names = "--catch",
      paramLabel = "C",
      split = ",",
      description =
          "Constant catches: 12000, or multiples such as 0.8recent and 0.9msy (default: 0, and 0.6 to 1.4recent).")
  private List<String> catches = new ArrayList<>();

  @Option(
      names = "--harvest",
      paramLabel = "H",
      split = ",",
      description = "Constant harvest rates: 0.1, 1recent or 0.75msy.")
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
      description = "The catch of each year before the policies start.")
  private List<String> interim = new ArrayList<>();

  List<Policy> interim() {
    return policies("--interim", interim, Policy.Kind.CATCH, 0, 0);
  }

  /** Each under the name that the results give it. */
  Map<String, Policy> scenarios() {
    double from = requireNonNullElse(trigger, 1.0);
    double to = requireNonNullElse(limit, 0.0);
    if (sticks.isEmpty() && (trigger != null || limit != null)) {
      throw new InputException(
          "--trigger and --limit shape a --hockey-stick. Give one, or leave them out.");
    }
    Policies.requireRamp(from, to);
    List<Policy> all = new ArrayList<>(policies("--catch", catches, Policy.Kind.CATCH, 0, 0));
    all.addAll(policies("--harvest", rates, Policy.Kind.RATE, 0, 0));
    all.addAll(policies("--hockey-stick", sticks, Policy.Kind.RATE, from, to));
    return Policies.named(all);
  }

  private static List<Policy> policies(
      String flag, List<String> values, Policy.Kind kind, double trigger, double limit) {
    if (values.size() > MOST) {
      throw new InputException(flag + " has more than " + MOST + " values. Give fewer.");
    }
    return values.stream().map(text -> policy(flag, text, kind, trigger, limit)).toList();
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
    Policy.Basis basis =
        parts.group(2) == null
            ? Policy.Basis.ABSOLUTE
            : Policy.Basis.valueOf(parts.group(2).toUpperCase(Locale.ROOT));
    return Policies.checked(flag, text, new Policy(kind, value, basis, trigger, limit));
  }
}
