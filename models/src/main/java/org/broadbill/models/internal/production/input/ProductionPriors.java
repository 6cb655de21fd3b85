package org.broadbill.models.internal.production.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.input.EulerLotka;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.production.input.ProductionSpec.StatusPrior;
import org.jspecify.annotations.Nullable;

/** The config's {@code priors} block. P, B_Bmsy and H_Hmsy are beliefs about status, by year. */
public record ProductionPriors(
    @Nullable Prior K,
    @Nullable Prior r,
    @Nullable Prior M,
    @Nullable Prior m,
    @Nullable Prior P1,
    @Nullable Prior psi,
    @Nullable Prior sigma2,
    @Nullable PriorsByLabel tau2,
    @Nullable PriorsByLabel q,
    @Nullable PriorsByLabel P,
    @Nullable PriorsByLabel B_Bmsy,
    @Nullable PriorsByLabel H_Hmsy,
    @Nullable Prior sigma,
    @Nullable PriorsByLabel tau,
    @Nullable PriorsByLabel creep,
    @JsonProperty("life_history") @Nullable EulerLotka lifeHistory) {
  static final ProductionPriors NONE =
      new ProductionPriors(
          null, null, null, null, null, null, null, null, null, null, null, null, null, null, null,
          null);

  /** With a default for each parameter that the options leave free. Other priors are refused. */
  ProductionPriors withDefaults(ProductionOptions options, ProductionData data) {
    if (tau != null && tau2 != null) {
      throw InputException.atKey(
          "priors.tau2", "it is the square of tau. Give a prior on one of the two.");
    }
    boolean jabba = options.isJabba();
    boolean freeShape = options.shapePrior().isEmpty();
    boolean exact = options.firstState() == ProductionOptions.FirstState.EXACT;
    String settled = "options.curve or options.bmsy_k sets the shape. Remove one of the two.";
    if (options.isCatchOnly()
        && (q != null
            || tau2 != null
            || tau != null
            || creep != null
            || (P == null && B_Bmsy == null && H_Hmsy == null))) {
      throw InputException.atKey(
          "options.catch_only",
          "it needs a prior on recent status, such as P: {2020: {dist: lognormal, median: 0.4, cv: 0.3}}, and none on q or tau2.");
    }
    return new ProductionPriors(
        requireNonNullElse(K, Prior.lognormalWithMedian(8 * data.largestCatch(), 1)),
        only(
            lifeHistory == null,
            "r",
            r,
            jabba ? Prior.lognormalWithLogSd(0.2, 0.5) : Prior.lognormalWithMedian(0.3, 1),
            "priors.life_history gives it. Remove one of the two."),
        only(
            freeShape && !options.usesM(),
            "M",
            M,
            Prior.gamma(2, 2),
            options.usesM()
                ? "with JABBA's parameters the shape is m = M + 1. Give priors.m."
                : settled),
        only(
            freeShape && options.usesM(),
            "m",
            m,
            Prior.lognormalWithLogSd(2, 0.3),
            options.usesM()
                ? settled
                : "this is JABBA's shape, and needs options.parameters: jabba. Did you mean 'M'?"),
        only(
            exact,
            "P1",
            P1,
            Prior.lognormalWithMean(0.9, 0.1),
            "with first_state: process, the first state varies about psi. Give priors.psi."),
        only(
            !exact,
            "psi",
            psi,
            Prior.lognormalWithMedian(0.9, 0.25),
            "it needs options.first_state: process. Set that, or give priors.P1."),
        only(
            sigma == null,
            "sigma2",
            sigma2,
            Prior.inverseGamma(4, 0.01),
            "it is the square of sigma. Give a prior on one of the two."),
        options.isCatchOnly() || tau != null
            ? null
            : PriorsByLabel.orElse(
                tau2, jabba ? Prior.inverseGamma(0.001, 0.001) : Prior.inverseGamma(2, 0.05)),
        options.isCatchOnly()
            ? null
            : PriorsByLabel.orElse(q, jabba ? Prior.uniform() : Prior.logUniform()),
        P,
        B_Bmsy,
        H_Hmsy,
        sigma,
        tau == null
            ? null
            : PriorsByLabel.orElse(
                tau,
                Prior.of(
                    "gamma-precision",
                    new TreeMap<>(
                        Map.of("shape", jabba ? 0.001 : 2, "rate", jabba ? 0.001 : 0.05)))),
        creep == null ? null : PriorsByLabel.orElse(creep, Prior.fixed(0)),
        lifeHistory);
  }

  /** How many years have a prior on status. */
  public int statusCount() {
    return Stream.of(P, B_Bmsy, H_Hmsy)
        .filter(Objects::nonNull)
        .mapToInt(each -> each.own().size())
        .sum();
  }

  /** Those on status. One for a year that the data block has cut off is left out. */
  List<StatusPrior> onStatus(ProductionData data) {
    return Stream.of(
            onStatus("P", P, data),
            onStatus("B_Bmsy", B_Bmsy, data),
            onStatus("H_Hmsy", H_Hmsy, data))
        .flatMap(List::stream)
        .toList();
  }

  private static List<StatusPrior> onStatus(
      String name, @Nullable PriorsByLabel byYear, ProductionData data) {
    if (byYear == null) {
      return List.of();
    }
    String key = "priors." + name;
    if (byYear.others() != null || byYear.own().isEmpty()) {
      throw InputException.atKey(
          key, "give a year with its prior, as {2010: {dist: lognormal, median: 0.4, cv: 0.3}}.");
    }
    List<StatusPrior> kept = new ArrayList<>();
    for (Map.Entry<String, Prior> each : byYear.own().entrySet()) {
      String year = each.getKey();
      if (data.year().has(year)) {
        if (name.equals("H_Hmsy") && data.catches().at(data.year(), year).values()[0] == 0) {
          throw InputException.atKey(key + "." + year, "that year has no catch. Choose another.");
        }
        kept.add(new StatusPrior(name, year, each.getValue()));
      } else if (!year.matches("[1-9]\\d{0,3}") || !data.listed().contains(Integer.valueOf(year))) {
        throw InputException.atKey(
            key + "." + year,
            "give a year from " + Prose.span(data.firstYear(), data.lastYear()) + ".");
      }
    }
    return kept;
  }

  /** Without those for series and years that were cut from the data. */
  ProductionPriors within(Dimension year, ProductionSpec.IndexErrors errors) {
    return new ProductionPriors(
        K,
        r,
        M,
        m,
        P1,
        psi,
        sigma2,
        tau != null ? null : errors.tau2().priors(),
        errors.q().priors(),
        within(P, year),
        within(B_Bmsy, year),
        within(H_Hmsy, year),
        sigma,
        tau == null ? null : errors.tau2().priors(),
        errors.creep().map(Sharing::priors).orElse(null),
        lifeHistory);
  }

  private static @Nullable PriorsByLabel within(@Nullable PriorsByLabel byYear, Dimension year) {
    Map<String, Prior> kept = new LinkedHashMap<>(byYear == null ? Map.of() : byYear.own());
    kept.keySet().retainAll(year.labels());
    return kept.isEmpty() ? null : new PriorsByLabel(null, kept);
  }

  Prior shape(ProductionOptions options) {
    return options.shapePrior().orElseGet(() -> requireNonNull(options.usesM() ? m : M));
  }

  private static @Nullable Prior only(
      boolean exists, String name, @Nullable Prior given, Prior usual, String otherwise) {
    if (!exists && given != null) {
      throw InputException.atKey("priors." + name, otherwise);
    }
    return exists ? requireNonNullElse(given, usual) : null;
  }
}
