package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.input.GrowthSettings.Effect;
import org.broadbill.models.internal.growth.input.GrowthTables.Columns;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/**
 * The factors and covariates of the data, and how each parameter depends on them.
 *
 * @param column the header of the first factor, whose levels are the fleets; empty if there is none
 * @param usual how parameters vary over the fleets, unless {@code effects} says otherwise
 * @param individual the header that tells fish apart; empty if there is none
 * @param cells the combinations of fleet and further levels that occur, if there are further
 *     factors
 * @param effects as the config gives them: by parameter, then by header
 */
public record Grouping(
    String column,
    Effect usual,
    List<Factor> factors,
    List<Covariate> covariates,
    String individual,
    List<Traits> cells,
    Map<String, Map<String, Effect>> effects) {
  /** The key of {@code options.effects} that stands for every parameter of the curve. */
  public static final String ALL = "all";

  /** Fewer levels than this say too little of their spread for a hierarchy. */
  private static final int FEWEST_IN_HIERARCHY = 5;

  /** Beyond this, the combinations of levels get no curves of their own. */
  private static final int MOST_CELLS = 40;

  /** A factor after the first. */
  public record Factor(String column, List<String> levels) {}

  /** With its mean and SD over the fish, by which it is standardised. */
  public record Covariate(String column, double mean, double sd) {}

  static Grouping of(
      GrowthData data, boolean varies, @Nullable Map<String, Map<String, Effect>> given) {
    Columns columns = data.columns();
    List<String> headers = requireNonNullElse(columns.factors(), List.of());
    boolean promoted = columns.fleet() == null && !headers.isEmpty();
    List<String> further = promoted ? headers.subList(1, headers.size()) : headers;
    List<Traits> fish = data.traits().toList();
    List<Factor> factors =
        IntStream.range(0, further.size())
            .mapToObj(k -> factor(further.get(k), fish.stream().map(one -> one.levels().get(k))))
            .toList();
    List<String> measured = requireNonNullElse(columns.covariates(), List.of());
    List<Covariate> covariates =
        IntStream.range(0, measured.size())
            .mapToObj(
                k ->
                    covariate(
                        measured.get(k),
                        fish.stream().mapToDouble(one -> one.covariates().get(k)).toArray()))
            .toList();
    requireOwnNames(Stream.concat(further.stream(), measured.stream()).toList());
    List<Double> means = covariates.stream().map(Covariate::mean).toList();
    List<Traits> cells =
        fish.stream()
            .map(one -> new Traits(one.fleet(), one.levels(), means, ""))
            .distinct()
            .sorted(Traits.ORDER)
            .toList();
    var grouping =
        new Grouping(
            promoted ? headers.get(0) : requireNonNullElse(columns.fleet(), ""),
            !varies
                ? Effect.POOLED
                : promoted ? usualFor(data.fleets().size()) : Effect.HIERARCHICAL,
            factors,
            covariates,
            requireNonNullElse(columns.individual(), ""),
            factors.isEmpty() || cells.size() > MOST_CELLS ? List.of() : cells,
            requireNonNullElse(given, Map.of()));
    grouping.effects.forEach(grouping::check);
    return grouping;
  }

  /** How a parameter of the curve varies over the fleets. */
  public Effect ofFleets(String parameter) {
    return usual == Effect.POOLED ? usual : effect(parameter, column, usual);
  }

  /** Whether each fleet has its own value of an SD. */
  public boolean separates(String sd) {
    return usual != Effect.POOLED && stated(sd, column).equals(Optional.of(Effect.SEPARATE));
  }

  public Effect of(String parameter, Factor factor) {
    return effect(parameter, factor.column, usualFor(factor.levels.size()));
  }

  public boolean hasSlope(String parameter, Covariate covariate) {
    return effect(parameter, covariate.column, Effect.LINEAR) == Effect.LINEAR;
  }

  /** Whether each fish has its own value. By default it has of the positive parameters. */
  public boolean isIndividual(String parameter, boolean positive) {
    Effect otherwise = positive ? Effect.HIERARCHICAL : Effect.POOLED;
    return !individual.isEmpty() && effect(parameter, individual, otherwise) == Effect.HIERARCHICAL;
  }

  /** Such as "F 2001". */
  public static String label(Traits cell) {
    return cell.fleet() + " " + String.join(" ", cell.levels());
  }

  private Effect effect(String parameter, String header, Effect otherwise) {
    return stated(parameter, header).or(() -> stated(ALL, header)).orElse(otherwise);
  }

  private Optional<Effect> stated(String parameter, String header) {
    return Stream.ofNullable(effects.get(parameter))
        .flatMap(byHeader -> byHeader.entrySet().stream())
        .filter(entry -> entry.getKey().equalsIgnoreCase(header))
        .findFirst()
        .map(Map.Entry::getValue);
  }

  private void check(String parameter, @Nullable Map<String, Effect> byHeader) {
    Map<String, List<Effect>> choices = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    if (parameter.startsWith("sigma_")) {
      choices.put(column, List.of(Effect.POOLED, Effect.SEPARATE));
    } else {
      List<Effect> ofFactor = List.of(Effect.POOLED, Effect.SEPARATE, Effect.HIERARCHICAL);
      choices.put(column, ofFactor);
      factors.forEach(factor -> choices.put(factor.column, ofFactor));
      covariates.forEach(each -> choices.put(each.column, List.of(Effect.POOLED, Effect.LINEAR)));
      choices.put(individual, List.of(Effect.POOLED, Effect.HIERARCHICAL));
    }
    choices.remove("");
    requireNonNullElse(byHeader, Map.<String, Effect>of())
        .forEach(
            (header, effect) -> {
              String key = "options.effects." + parameter + "." + header;
              List<Effect> allowed = choices.getOrDefault(header, List.of());
              refuseIf(
                  allowed.isEmpty(),
                  key,
                  choices.isEmpty()
                      ? "no column can have an effect. Name it under data.columns, as one of the factors or covariates, or as individual."
                      : "%s cannot vary by that column. %s"
                          .formatted(parameter, Wording.suggest(header, choices.keySet())));
              refuseIf(
                  effect == null || !allowed.contains(effect),
                  key,
                  "give one of: " + Prose.some(allowed).toLowerCase(Locale.ROOT) + ".");
            });
  }

  /** What a header adds to the name of a parameter, as in K_year. */
  public static String suffix(String header) {
    return "_" + header.replaceAll("[^\\p{L}\\p{N}]+", "_");
  }

  private static void requireOwnNames(List<String> headers) {
    Set<String> taken = new HashSet<>(Set.of("_fish"));
    for (String header : headers) {
      refuseIf(
          !taken.add(suffix(header)) || !taken.add(suffix(header) + "_step"),
          "data.columns",
          "the effect of '%s' would have the name of another, K%s. List the column once, or rename it."
              .formatted(header, suffix(header)));
    }
  }

  private static Effect usualFor(int levels) {
    return levels < FEWEST_IN_HIERARCHY ? Effect.SEPARATE : Effect.HIERARCHICAL;
  }

  private static Factor factor(String column, Stream<String> labels) {
    List<String> levels = labels.distinct().sorted().toList();
    refuseIf(
        levels.size() < 2,
        "data.columns.factors",
        "'%s' has only one level in use. Remove it.".formatted(column));
    return new Factor(column, levels);
  }

  private static Covariate covariate(String column, double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double sd =
        Math.sqrt(
            Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1));
    refuseIf(
        !(sd > 1e-12 * Math.abs(mean)),
        "data.columns.covariates",
        "'%s' is the same for every fish in use. Remove it.".formatted(column));
    return new Covariate(column, mean, sd);
  }
}
