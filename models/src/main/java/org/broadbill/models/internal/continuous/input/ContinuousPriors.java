package org.broadbill.models.internal.continuous.input;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.input.EulerLotka;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code priors} block. P1 and F1 are B/K and F at the first time.
 *
 * @param fitOnly the priors that sampling gives to what has no other
 */
public record ContinuousPriors(
    @Nullable PriorOrNone m,
    @Nullable PriorOrNone K,
    @Nullable PriorOrNone n,
    @Nullable PriorOrNone r,
    @Nullable PriorOrNone q,
    @Nullable PriorOrNone qf,
    @Nullable PriorOrNone sdb,
    @Nullable PriorOrNone sdf,
    @Nullable PriorOrNone sdc,
    @Nullable PriorOrNone sdi,
    @Nullable PriorOrNone sde,
    @Nullable PriorOrNone alpha,
    @Nullable PriorOrNone beta,
    @Nullable PriorOrNone P1,
    @Nullable PriorOrNone F1,
    @Nullable PriorOrNone phi,
    @Nullable PriorOrNone robust_p,
    @Nullable PriorOrNone robust_k,
    @JsonProperty("life_history") @Nullable EulerLotka lifeHistory,
    @JsonProperty("fit_only") @Nullable Map<String, Prior> fitOnly) {
  static final ContinuousPriors NONE = of(Map.of(), null, null);

  static ContinuousPriors of(
      Map<String, PriorOrNone> by,
      @Nullable EulerLotka history,
      @Nullable Map<String, Prior> fitOnly) {
    return new ContinuousPriors(
        by.get("m"),
        by.get("K"),
        by.get("n"),
        by.get("r"),
        by.get("q"),
        by.get("qf"),
        by.get("sdb"),
        by.get("sdf"),
        by.get("sdc"),
        by.get("sdi"),
        by.get("sde"),
        by.get("alpha"),
        by.get("beta"),
        by.get("P1"),
        by.get("F1"),
        by.get("phi"),
        by.get("robust_p"),
        by.get("robust_k"),
        history,
        fitOnly);
  }

  /** Those that are given. */
  Map<String, PriorOrNone> byKey() {
    Iterator<String> keys =
        List.of(
                "m",
                "K",
                "n",
                "r",
                "q",
                "qf",
                "sdb",
                "sdf",
                "sdc",
                "sdi",
                "sde",
                "alpha",
                "beta",
                "P1",
                "F1",
                "phi",
                "robust_p",
                "robust_k")
            .iterator();
    Map<String, PriorOrNone> all = new LinkedHashMap<>();
    Stream.of(
            m, K, n, r, q, qf, sdb, sdf, sdc, sdi, sde, alpha, beta, P1, F1, phi, robust_p,
            robust_k)
        .forEachOrdered(each -> all.compute(keys.next(), (key, none) -> each));
    return all;
  }
}
