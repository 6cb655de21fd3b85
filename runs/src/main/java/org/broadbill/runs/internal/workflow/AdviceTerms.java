package org.broadbill.runs.internal.workflow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Policy;
import org.jspecify.annotations.Nullable;

/**
 * What a projection is asked for beyond its scenarios.
 *
 * @param ices whether to apply the ICES rule
 * @param fractile of the catch; null for the rule's own
 * @param fmsy the rule's rate of fishing; null for the model's own at MSY
 * @param limits those whose chances are wanted
 * @param risks those whose catches are wanted
 * @param atMedian policies whose basis is the median over the draws, and so the same in all
 * @param interimFrom the year of the first interim policy; null for the usual one
 * @param adviceYear that in which the policies start; null for the first after the interim ones
 */
public record AdviceTerms(
    boolean ices,
    @Nullable Double fractile,
    BiomassLimit blim,
    BiomassLimit btrigger,
    @Nullable Double fmsy,
    List<BiomassLimit> limits,
    List<Double> risks,
    List<Policy> atMedian,
    List<Integer> recruitYears,
    @Nullable Integer interimFrom,
    @Nullable Integer adviceYear) {
  public static final AdviceTerms NONE =
      new AdviceTerms(
          false,
          null,
          new BiomassLimit(0.3, true),
          new BiomassLimit(0.5, true),
          null,
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          null,
          null);

  public AdviceTerms {
    if (fractile != null && !(fractile > 0 && fractile < 1)) {
      throw new InputException("--fractile: give a probability between 0 and 1, such as 0.35.");
    }
    if (!risks.stream().allMatch(risk -> risk > 0 && risk < 1)) {
      throw new InputException("--risk: give probabilities between 0 and 1, such as 0.05,0.5.");
    }
    if (fmsy != null && !(fmsy > 0 && fmsy < 5)) {
      throw new InputException("--fmsy: give a rate of fishing between 0 and 5, such as 0.3.");
    }
    if (ices && blim.ofBmsy() == btrigger.ofBmsy() && blim.value() > btrigger.value()) {
      throw new InputException(
          "--blim is %s, which is above --btrigger, %s. Correct one of them."
              .formatted(blim.label(), btrigger.label()));
    }
  }

  /** Whether these make scenarios or results of their own. */
  public boolean asksForMore() {
    return ices || !risks.isEmpty() || !atMedian.isEmpty();
  }

  /** All whose chances are reported, by the ending of their columns' names. */
  public Map<String, BiomassLimit> named() {
    Map<String, BiomassLimit> all = new LinkedHashMap<>();
    if (ices) {
      all.put("blim", blim);
      all.put("btrigger", btrigger);
    }
    limits.forEach(limit -> all.put(limit.label(), limit));
    return all;
  }
}
