package org.broadbill.runs.internal.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Policy;

/** The harvest policies of a projection, and the names that its results give them. */
public final class Policies {
  private static final List<Double> USUAL_MULTIPLES = List.of(0.6, 0.8, 1.0, 1.2, 1.4);

  private Policies() {}

  /** No catch, and from 0.6 to 1.4 times the recent one. */
  public static Map<String, Policy> usual() {
    return named(
        Stream.concat(
                Stream.of(new Policy(Policy.Kind.CATCH, 0, Policy.Basis.ABSOLUTE, 0, 0)),
                USUAL_MULTIPLES.stream()
                    .map(
                        multiple ->
                            new Policy(Policy.Kind.CATCH, multiple, Policy.Basis.RECENT, 0, 0)))
            .toList());
  }

  /** Each under a name such as "catch 0.8 x recent". */
  public static Map<String, Policy> named(List<Policy> policies) {
    Map<String, Policy> all = new LinkedHashMap<>();
    for (Policy policy : policies) {
      String kind =
          policy.kind() == Policy.Kind.CATCH
              ? "catch"
              : policy.trigger() == 0 ? "harvest" : "hockey stick";
      all.put(kind + " " + amount(policy), policy);
    }
    return all;
  }

  public static String amount(Policy policy) {
    return Wording.exact(policy.value())
        + switch (policy.basis()) {
          case ABSOLUTE -> "";
          case RECENT -> " x recent";
          case MSY -> policy.kind() == Policy.Kind.CATCH ? " x MSY" : " x Hmsy";
        };
  }
}
