package org.broadbill.models.internal.bugs.scalar;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.models.internal.bugs.input.Place;

/** A stochastic node that is not observed: one unknown, or several that are drawn together. */
public final class Variate {
  /** What is done with it. */
  public enum Role {
    SAMPLED,

    /** Sampled between its bounds, with its density inside a sum over discrete unknowns. */
    BOUNDED,

    /** Discrete, summed out, and then drawn for the output. */
    SUMMED,

    /** Nothing observed depends on it, so it is drawn for the output. */
    FORWARD
  }

  public final Place place;
  public final List<String> names;
  public final List<Scalar> values;

  private final boolean started;
  private Belief belief;
  private Role role = Role.FORWARD;

  /**
   * What stands for its belief where it is not sampled or drawn from that: its bounds, or its
   * value.
   */
  private List<Scalar> instead = List.of();

  /** A start that is NaN is left to the belief. */
  public Variate(Maker on, List<String> names, Belief belief, double start) {
    this.place = on.place();
    this.names = names;
    started = !Double.isNaN(start);
    this.belief = belief;
    Scalar lowest = belief.lowest(on);
    double low = lowest.value();
    double high = belief.highest(on).value();
    double[] arguments = belief.arguments().stream().mapToDouble(Scalar::value).toArray();
    List<Scalar> all = new ArrayList<>();
    for (String name : names) {
      double typical = Double.isNaN(start) ? belief.law().typical(arguments, all.size()) : start;
      boolean inside =
          belief.law().isDiscrete()
              ? low <= typical && typical <= high
              : low < typical && typical < high;
      double rough =
          inside
              ? typical
              : Double.isFinite(high - low)
                  ? (low + high) / 2
                  : Double.isFinite(low) ? low + 1 : Double.isFinite(high) ? high - 1 : 0;
      all.add(
          Scalar.unknown(
              this,
              name,
              rough,
              Known.of(
                  lowest.isNonNegative(),
                  lowest.isNonNegative() && !belief.law().isDiscrete(),
                  belief.law().isDiscrete())));
    }
    values = List.copyOf(all);
  }

  public String name() {
    return names.get(0);
  }

  /** Whether the user gave its start. */
  public boolean hasStart() {
    return started;
  }

  public Belief belief() {
    return belief;
  }

  public Role role() {
    return role;
  }

  /** What must be worked out before it. */
  public List<Scalar> parents() {
    return instead.isEmpty() ? belief.parts() : instead;
  }

  /** Cuts it to bounds, and gives the log chance of those, which the model's density then lacks. */
  public Scalar censor(Maker on, Scalar lower, Scalar upper) {
    Scalar before = belief.logMass(on);
    belief = belief.within(on, lower, upper);
    belief.requirePossible(on);
    return on.minus(belief.logMass(on), before);
  }

  public void sample() {
    role = Role.SAMPLED;
  }

  public void bound(Scalar lower, Scalar upper) {
    role = Role.BOUNDED;
    instead = List.of(lower, upper);
  }

  public void sumOut(Scalar drawn) {
    role = Role.SUMMED;
    instead = List.of(drawn);
  }
}
