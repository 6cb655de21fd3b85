package org.broadbill.runs.internal.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Policy;

/** The harvest policies of a projection, and the names that its results give them. */
public final class Policies {
  private static final List<Double> USUAL_MULTIPLES = List.of(0.6, 0.8, 1.0, 1.2, 1.4);

  private Policies() {}

  /** No catch, and from 0.6 to 1.4 times the recent one. */
  private static List<Policy> usual() {
    List<Policy> usual =
        new ArrayList<>(List.of(new Policy(Policy.Kind.CATCH, 0, Policy.Basis.ABSOLUTE, 0, 0)));
    USUAL_MULTIPLES.forEach(
        multiple -> usual.add(new Policy(Policy.Kind.CATCH, multiple, Policy.Basis.RECENT, 0, 0)));
    return usual;
  }

  /**
   * Refuses an amount that no policy can have. Messages give the flag, and the amount as it was
   * written.
   */
  public static Policy checked(String flag, String written, Policy policy) {
    if (!(policy.value() >= 0 && Double.isFinite(policy.value()))) {
      throw notAnAmount(flag, written);
    }
    if (policy.kind() == Policy.Kind.RATE
        && policy.basis() == Policy.Basis.ABSOLUTE
        && policy.value() > 1) {
      throw new InputException(
          "%s: %s is more than the whole stock. Give a share from 0 to 1, or a multiple such as %smsy."
              .formatted(flag, written, written));
    }
    return policy;
  }

  public static InputException notAnAmount(String flag, String written) {
    return new InputException(
        "%s: '%s' does not fit here. Give a number of 0 or more, or a multiple such as 0.8recent or 0.9msy."
            .formatted(flag, written));
  }

  /** Refuses a hockey stick that does not fall from its trigger to its limit. */
  public static void requireRamp(double trigger, double limit) {
    if (!(0 <= limit && limit < trigger && Double.isFinite(trigger))) {
      throw new InputException("--limit must be 0 or more, and below --trigger. Both are B/Bmsy.");
    }
  }

  /** Each under a name such as "catch 0.8 x recent". With none, the usual ones. */
  public static Map<String, Policy> named(List<Policy> policies) {
    Map<String, Policy> all = new LinkedHashMap<>();
    for (Policy policy : policies.isEmpty() ? usual() : policies) {
      String name = name(policy);
      if (!all.getOrDefault(name, policy).equals(policy)) {
        name +=
            " (trigger %s, limit %s)"
                .formatted(Wording.exact(policy.trigger()), Wording.exact(policy.limit()));
      }
      all.put(name, policy);
    }
    return all;
  }

  /** That of a policy whose basis is the median over the draws. */
  public static String nameAtMedian(Policy policy) {
    return name(policy).replace(" x ", " x median ");
  }

  /** Such as "a catch of 12000". */
  public static String interim(Policy policy) {
    return (policy.kind() == Policy.Kind.CATCH ? "a catch of " : "an F of ") + amount(policy);
  }

  private static String name(Policy policy) {
    String kind =
        policy.kind() == Policy.Kind.CATCH
            ? "catch"
            : policy.trigger() == 0 ? "harvest" : "hockey stick";
    return kind + " " + amount(policy);
  }

  public static String amount(Policy policy) {
    return Wording.exact(policy.value())
        + switch (policy.basis()) {
          case ABSOLUTE -> "";
          case RECENT -> " x recent";
          case LAST -> " x status quo";
          case MSY -> policy.kind() == Policy.Kind.CATCH ? " x MSY" : " x Hmsy";
        };
  }
}
