package org.broadbill.diagnostics.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;

/** Which prior each result owes most to, and which priors the data oppose. */
public final class PriorInfluence {
  /** In a normal model, a prior that weighs as much as the data gives a shift of 0.71. */
  public static final double DOMINANT = 0.75;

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
        rows.has(DrawRows.CELL)
            ? Arrays.stream(DrawRows.column(rows, DrawRows.CELL))
                .mapToInt(cell -> (int) cell)
                .toArray()
            : new int[rows.chains() * rows.iterations()];
    priors.forEach(
        (name, prior) ->
            shifts.put(name, new PriorShift(prior, DrawRows.column(rows, name), groups)));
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
    double[] scores = PriorShift.normalScores(DrawRows.column(draws, variable));
    Map<String, Double> each = new LinkedHashMap<>();
    shifts.forEach((name, prior) -> each.put(name, prior.shift(scores)));
    return each;
  }

  /** How many of its prior's SDs a variable lies from that prior's centre; NaN if it has none. */
  public double distance(String variable) {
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

  /** The prior of a variable that has one here. */
  public Prior prior(String variable) {
    return requireNonNull(priors.get(variable));
  }

  private static Map<String, Prior> stated(Model model) {
    Map<String, Prior> all = new LinkedHashMap<>(model.priors());
    all.putAll(model.beliefs());
    return all;
  }
}
