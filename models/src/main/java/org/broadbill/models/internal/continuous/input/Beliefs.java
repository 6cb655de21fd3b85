package org.broadbill.models.internal.continuous.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.input.EulerLotka;

/**
 * The priors with their defaults.
 *
 * @param stated those that both the optimum and the posterior have
 * @param fitOnly for each quantity that needs one, the prior that only the posterior has
 * @param indices the labels of what goes by series
 */
public record Beliefs(
    Map<String, PriorOrNone> stated,
    Map<String, Prior> fitOnly,
    Optional<Prior> r,
    List<String> indices) {
  /** spict's default prior on n. */
  public static final Prior SHAPE = Prior.lognormalWithLogSd(2, 2);

  private static final Prior RATIO = Prior.lognormalWithLogSd(1, 2);
  private static final Prior SD = Prior.lognormalWithLogSd(0.2, 1);
  private static final Set<String> BY_SERIES = Set.of("q", "sdi", "alpha");

  static Beliefs of(
      ContinuousPriors given, ContinuousData data, boolean seasonal, boolean robust, Notes notes) {
    Map<String, Prior> usual = usual(data, seasonal, robust);
    Map<String, PriorOrNone> stated = given.byKey();
    // An index may have been cut, and its priors then have nothing to act on.
    if (data.indices().isEmpty() && !data.dropped().isEmpty()) {
      stated.keySet().removeAll(BY_SERIES);
    }
    stated.putIfAbsent("n", PriorOrNone.of(PriorsByLabel.all(SHAPE)));
    stated.putIfAbsent("beta", PriorOrNone.of(PriorsByLabel.all(RATIO)));
    if (!data.indices().isEmpty()) {
      stated.putIfAbsent("alpha", PriorOrNone.of(PriorsByLabel.all(RATIO)));
    }
    stated.replaceAll(
        (key, each) ->
            each.priors()
                .map(priors -> PriorOrNone.of(checked(key, priors, usual.keySet(), data)))
                .orElse(each));
    Map<String, Prior> chosen = requireNonNullElse(given.fitOnly(), Map.of());
    ContinuousData.names(
        "priors.fit_only",
        List.copyOf(chosen.keySet()),
        usual(data, true, true).keySet().stream()
            .flatMap(key -> Stream.of(key, "q", "qf", "sdi", "sde"))
            .distinct()
            .toList());
    usual.replaceAll((key, prior) -> requireNonNullElse(chosen.get(key), prior));
    usual.forEach(
        (key, prior) ->
            refuseIf(
                prior.isFixed(),
                "priors.fit_only." + key,
                "give a distribution. A fixed value goes under priors." + key + "."));
    Optional<Prior> r =
        Optional.ofNullable(stated.get("r"))
            .flatMap(PriorOrNone::priors)
            .map(PriorsByLabel::others);
    EulerLotka history = given.lifeHistory();
    refuseIf(
        history != null && r.isPresent(),
        "priors.r",
        "priors.life_history gives it. Remove one of the two.");
    var beliefs =
        new Beliefs(
            stated, usual, history == null ? r : Optional.of(history.prior(notes)), data.indices());
    usual
        .keySet()
        .removeIf(
            key ->
                beliefs.labels(key).stream().allMatch(label -> beliefs.of(key, label).isPresent()));
    beliefs.describe(notes);
    return beliefs;
  }

  /** The stated prior of one element; "" is the label of a single number. */
  public Optional<Prior> of(String name, String label) {
    return Optional.ofNullable(stated.get(name))
        .flatMap(PriorOrNone::priors)
        .map(each -> each.own().getOrDefault(label, each.others()));
  }

  /** That which the posterior has. */
  public Prior sampled(String name, String label) {
    return of(name, label).orElseGet(() -> requireNonNull(fitOnly.get(name)));
  }

  private List<String> labels(String name) {
    return BY_SERIES.contains(name) ? indices : List.of("");
  }

  /** A flat q leaves a proper posterior, since K has a proper prior. */
  private static Map<String, Prior> usual(ContinuousData data, boolean seasonal, boolean robust) {
    Map<String, Prior> usual = new LinkedHashMap<>();
    usual.put("m", Prior.lognormalWithLogSd(data.catchRates().getAverage(), 1));
    usual.put("K", Prior.lognormalWithLogSd(8 * data.catchRates().getMax(), 1));
    usual.put("n", SHAPE);
    usual.put("P1", Prior.lognormalWithLogSd(0.6, 0.7));
    usual.put("F1", Prior.lognormalWithLogSd(0.1, 2));
    Stream.of("sdb", "sdf", "sdc").forEach(name -> usual.put(name, SD));
    if (!data.indices().isEmpty()) {
      usual.put("sdi", SD);
      usual.put("q", Prior.logUniform());
    }
    if (!data.of(Datum.Kind.EFFORT).isEmpty()) {
      usual.put("sde", SD);
      usual.put("qf", Prior.logUniform());
    }
    if (seasonal) {
      usual.put("phi", Prior.normal(0, 3));
    }
    if (robust) {
      usual.put("robust_p", Prior.beta(19, 1));
      usual.put("robust_k", Prior.lognormalWithLogSd(10, 1).above(1));
    }
    return usual;
  }

  private static PriorsByLabel checked(
      String key, PriorsByLabel priors, Set<String> parameters, ContinuousData data) {
    String at = "priors." + key;
    boolean exists =
        parameters.contains(key)
            || key.equals("r")
            || key.equals("beta")
            || (key.equals("alpha") && parameters.contains("sdi"));
    refuseIf(
        !exists && data.dropped().isEmpty(),
        at,
        "with these data and options there is no such parameter. Remove it.");
    refuseIf(
        !BY_SERIES.contains(key) && (!priors.own().isEmpty() || priors.others() == null),
        at,
        "this is one parameter, so it has no priors by label. Give a number or one distribution.");
    Map<String, Prior> own = new LinkedHashMap<>(priors.own());
    own.keySet().removeAll(data.dropped());
    ContinuousData.names(at, List.copyOf(own.keySet()), data.indices());
    return new PriorsByLabel(priors.others(), own);
  }

  private void describe(Notes notes) {
    List<String> proper =
        fitOnly.keySet().stream()
            .filter(key -> requireNonNull(fitOnly.get(key)).isProper())
            .toList();
    if (!proper.isEmpty()) {
      notes.remark(
          "The config has no prior on %s. An optimum takes them as flat, as spict does, and sampling as in priors.fit_only, which makes the posterior proper."
              .formatted(String.join(", ", proper)));
    }
    notes.describe(
        "In sampling, the first B/K (P1) is %s, and the first F (F1) is %s."
            .formatted(sampled("P1", ""), sampled("F1", "")));
  }

  private static void refuseIf(boolean wrong, String key, String problem) {
    if (wrong) {
      throw InputException.atKey(key, problem);
    }
  }
}
