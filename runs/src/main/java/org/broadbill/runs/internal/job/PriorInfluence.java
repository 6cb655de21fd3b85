package org.broadbill.runs.internal.job;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.diagnostics.internal.PriorShift;
import org.broadbill.runs.internal.folder.Fitted;

/** Which prior each result owes most to, and which priors the data oppose. */
public final class PriorInfluence {
  /** In a normal model, a prior that weighs as much as the data gives a shift of 0.71. */
  public static final double DOMINANT = 0.75;

  private static final int MOST_CONFLICTS = 4;

  /** The prior that moves a variable most, and by how many posterior SDs for one of its own. */
  public record Leading(String prior, double shift) {
    public boolean dominates() {
      return Math.abs(shift) >= DOMINANT;
    }
  }

  private final Draws draws;
  private final Map<String, Prior> priors = new LinkedHashMap<>();
  private final Map<String, PriorShift> shifts = new LinkedHashMap<>();

  /** For the proper priors that all these models share, from draws of a fit or of their average. */
  public PriorInfluence(Iterable<Model> models, Draws rows) {
    draws = rows;
    priors.putAll(stated(models.iterator().next()));
    models.forEach(model -> priors.entrySet().retainAll(stated(model).entrySet()));
    priors.values().removeIf(prior -> prior.isFixed() || !prior.isProper());
    priors.keySet().removeIf(name -> !rows.has(name));
    int[] groups =
        rows.has(Fitted.CELL)
            ? Arrays.stream(pooled(Fitted.CELL)).mapToInt(cell -> (int) cell).toArray()
            : new int[rows.chains() * rows.iterations()];
    priors.forEach((name, prior) -> shifts.put(name, new PriorShift(prior, pooled(name), groups)));
  }

  /** Empty for a constant, and where no prior can be moved. */
  public Optional<Leading> leading(String variable) {
    return shifts(variable).entrySet().stream()
        .map(entry -> new Leading(entry.getKey(), entry.getValue()))
        .filter(each -> Math.abs(each.shift) > 0)
        .max(Comparator.comparingDouble(each -> Math.abs(each.shift)));
  }

  /** How far each prior moves a variable. */
  public Map<String, Double> shifts(String variable) {
    double[] scores = PriorShift.normalScores(pooled(variable));
    Map<String, Double> each = new LinkedHashMap<>();
    shifts.forEach((name, prior) -> each.put(name, prior.shift(scores)));
    return each;
  }

  /** How many of its prior's SDs a variable lies from that prior's centre; NaN if it has none. */
  double distance(String variable) {
    return shifts.containsKey(variable) ? shifts.get(variable).distance() : Double.NaN;
  }

  /** The variables whose priors conflict with the rest of the model, the furthest first. */
  public List<String> conflicts() {
    return shifts.entrySet().stream()
        .filter(entry -> entry.getValue().conflicts())
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparingDouble(name -> -Math.abs(distance(name))))
        .toList();
  }

  /** Each conflict, then each other prior on which some of these variables rest. */
  List<String> findings(List<String> headlines) {
    Map<String, Leading> ruled = new LinkedHashMap<>();
    headlines.stream()
        .filter(draws::has)
        .forEach(
            name -> leading(name).filter(Leading::dominates).ifPresent(l -> ruled.put(name, l)));
    Map<String, List<String>> byPrior =
        ruled.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    name -> requireNonNull(ruled.get(name)).prior,
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<String> conflicts = conflicts();
    Stream<String> further =
        conflicts.size() > MOST_CONFLICTS
            ? Stream.of(
                "So may the priors of "
                    + String.join(", ", conflicts.subList(MOST_CONFLICTS, conflicts.size()))
                    + ".")
            : Stream.empty();
    return Stream.of(
            conflicts.stream()
                .limit(MOST_CONFLICTS)
                .map(prior -> conflict(prior, byPrior.getOrDefault(prior, List.of()))),
            further,
            byPrior.entrySet().stream()
                .filter(entry -> !conflicts.contains(entry.getKey()))
                .map(entry -> reliance(entry.getKey(), entry.getValue(), ruled)))
        .flatMap(sentences -> sentences)
        .toList();
  }

  private String conflict(String name, List<String> moved) {
    Prior prior = requireNonNull(priors.get(name));
    double distance = distance(name);
    return "Priors and data may conflict on %s: its median of %s is %s SDs %s the centre of its prior, which puts 95%% between %s and %s. Check that prior and the data%s."
        .formatted(
            name,
            Numbers.rounded(Spread.of(draws.of(name)).median()),
            Numbers.exact(Math.rint(10 * Math.abs(distance)) / 10),
            distance < 0 ? "below" : "above",
            Numbers.rounded(prior.quantile(0.025)),
            Numbers.rounded(prior.quantile(0.975)),
            moved.isEmpty() ? "" : "; the prior moves " + String.join(", ", moved));
  }

  private String reliance(String prior, List<String> moved, Map<String, Leading> leading) {
    return "%s %s largely on %s. Raising that prior by one of its SDs would move the median of %s."
        .formatted(
            String.join(", ", moved),
            moved.size() == 1 ? "rests" : "rest",
            moved.equals(List.of(prior)) ? "its prior" : "the prior of " + prior,
            moved.stream()
                .map(name -> move(name, requireNonNull(leading.get(name)).shift))
                .collect(Collectors.joining(", of ")));
  }

  private String move(String variable, double shift) {
    Spread spread = Spread.of(draws.of(variable));
    return variable
        + " from "
        + Numbers.rounded(spread.median())
        + " to about "
        + Numbers.rounded(PriorShift.shiftedMedian(spread, shift));
  }

  private double[] pooled(String variable) {
    return Arrays.stream(draws.of(variable)).flatMapToDouble(Arrays::stream).toArray();
  }

  private static Map<String, Prior> stated(Model model) {
    Map<String, Prior> all = new LinkedHashMap<>(model.priors());
    all.putAll(model.beliefs());
    return all;
  }
}
