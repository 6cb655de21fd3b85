package org.broadbill.models.internal.bugs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.broadbill.models.internal.bugs.scalar.Belief;
import org.broadbill.models.internal.bugs.scalar.DensityTerm;
import org.broadbill.models.internal.bugs.scalar.Law;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Primitive;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.scalar.Variate;
import org.broadbill.models.internal.bugs.scalar.Walk;
import org.jspecify.annotations.Nullable;

/**
 * Sums over some discrete unknowns by the forward algorithm. They are added one by one, and the
 * combinations that differ only in those that no later term needs are merged. Sampling backwards
 * through the same steps then draws them for the output.
 */
final class ForwardSum {
  /** The most combinations that one step may try. */
  static final int MOST_STATES = 20_000;

  private static final Scalar ZERO = Scalar.of(0);

  /** Logarithms of the sum of all terms, and of those without data. */
  private record Weight(Scalar all, Scalar unobserved) {}

  /** One way to reach a state: from which of the last step, counted from 1, and by which value. */
  private record Way(int from, double value, Weight weight) {}

  /** The values that are still needed. */
  private record State(Map<Scalar, Scalar> values, List<Way> ways, Weight weight) {}

  private record Step(Variate variate, List<State> states) {}

  private final Maker on;
  private final Predicate<Scalar> isDiscrete;
  private final Set<DensityTerm> latent;

  private final List<Step> steps = new ArrayList<>();
  private final Map<String, Double> data = new LinkedHashMap<>();
  private List<State> states = List.of(new State(Map.of(), List.of(), new Weight(ZERO, ZERO)));
  private boolean hasLatent;

  /**
   * Starts a sum.
   *
   * @param isDiscrete whether a scalar depends on a discrete unknown
   * @param latent the terms that are the densities of continuous unknowns
   */
  ForwardSum(Maker on, Predicate<Scalar> isDiscrete, Set<DensityTerm> latent) {
    this.on = on;
    this.isDiscrete = isDiscrete;
    this.latent = latent;
  }

  /**
   * Takes the terms that it is the last to settle. It gives false if there are too many
   * combinations.
   */
  boolean add(Variate variate, List<DensityTerm> terms, Predicate<Variate> neededLater) {
    terms.forEach(term -> data.putAll(term.data()));
    hasLatent |= terms.stream().anyMatch(latent::contains);
    Map<Map<Scalar, Scalar>, List<Way>> reached = new LinkedHashMap<>();
    int tried = 0;
    for (int from = 0; from < states.size(); from++) {
      State state = states.get(from);
      Belief belief = variate.belief().map(x -> given(x, state.values));
      double highest = bound(variate, belief.highest(on));
      for (double value = bound(variate, belief.lowest(on)); value <= highest; value++) {
        if (++tried > MOST_STATES) {
          return false;
        }
        on.ledger().spend(1L + state.values.size(), on.place());
        Map<Scalar, Scalar> values = new HashMap<>(state.values);
        values.put(variate.values.get(0), Scalar.of(value));
        Weight weight = weighed(state.weight, terms, values);
        if (weight != null) {
          values.keySet().removeIf(each -> !neededLater.test(requireNonNull(each.variate())));
          reached
              .computeIfAbsent(values, first -> new ArrayList<>())
              .add(new Way(from + 1, value, weight));
        }
      }
    }
    if (reached.isEmpty()) {
      throw variate
          .place
          .fault("the data are impossible at every value of it. Check them, and its bounds.")
          .in(variate.name());
    }
    states =
        reached.entrySet().stream()
            .map(each -> new State(each.getKey(), each.getValue(), merged(each.getValue())))
            .toList();
    steps.add(new Step(variate, states));
    return true;
  }

  /** The terms that stand for all that were added. */
  List<DensityTerm> finish() {
    drawBackwards();
    Weight total = states.get(0).weight;
    String first = steps.get(0).variate.name();
    String name = data.keySet().stream().findFirst().orElse(first);
    if (!hasLatent || data.isEmpty()) {
      return List.of(
          new DensityTerm(on.place(), name, data, total.all, List.of(), Optional.empty()));
    }
    // The likelihood is that of the data given the continuous unknowns: p(y, x) / p(x).
    return List.of(
        new DensityTerm(
            on.place(),
            name,
            data,
            on.minus(total.all, total.unobserved),
            List.of(),
            Optional.empty()),
        DensityTerm.factor(on.place(), first, total.unobserved, List.of()));
  }

  /** Of the ways into the state that was drawn, one is drawn by its weight. */
  private void drawBackwards() {
    Scalar drawn = Scalar.of(1);
    for (int k = steps.size() - 1; k >= 0; k--) {
      Step step = steps.get(k);
      List<Way> ways = new ArrayList<>();
      List<Scalar> chances = new ArrayList<>();
      for (int number = 1; number <= step.states.size(); number++) {
        State state = step.states.get(number - 1);
        Scalar here = on.nearlyEqual(drawn, Scalar.of(number));
        ways.addAll(state.ways);
        state.ways.forEach(
            way ->
                chances.add(
                    state.ways.size() == 1
                        ? here
                        : on.times(here, on.exp(on.minus(way.weight.all, state.weight.all)))));
      }
      Scalar way =
          ways.size() == 1
              ? Scalar.of(1)
              : new Variate(
                      on,
                      List.of("way to " + step.variate.name()),
                      Belief.of(Law.CATEGORICAL, chances),
                      Double.NaN)
                  .values.get(0);
      step.variate.sumOut(chosen(way, ways.stream().mapToDouble(Way::value)));
      drawn = chosen(way, ways.stream().mapToDouble(Way::from));
    }
  }

  private Scalar chosen(Scalar index, DoubleStream options) {
    return on.apply(
        Primitive.SELECT, Stream.concat(Stream.of(index), options.mapToObj(Scalar::of)).toList());
  }

  private static double bound(Variate variate, Scalar bound) {
    if (!bound.isConstant() || bound.isEndless()) {
      throw variate
          .place
          .fault(
              "the data depend on this discrete unknown, which has no known upper bound, so it cannot be summed out. Bound it, as dpois(lambda) T(, 500), or make it continuous.")
          .in(variate.name());
    }
    return bound.value();
  }

  private Weight merged(List<Way> ways) {
    return new Weight(
        on.logSumExp(ways.stream().map(way -> way.weight.all).toList()),
        latent.isEmpty()
            ? ZERO
            : on.logSumExp(ways.stream().map(way -> way.weight.unobserved).toList()));
  }

  /** With some more terms at these values; null if they are impossible there. */
  private @Nullable Weight weighed(
      Weight before, List<DensityTerm> terms, Map<Scalar, Scalar> values) {
    List<Scalar> all = new ArrayList<>();
    List<Scalar> unobserved = new ArrayList<>(List.of(before.unobserved));
    for (DensityTerm term : terms) {
      Maker there = on.at(term.place());
      List<Scalar> parts = new ArrayList<>();
      for (Scalar margin : term.margins()) {
        Scalar left = given(margin, values);
        if (left.isConstant() && !(left.value() >= 0)) {
          return null;
        }
        if (!left.isNonNegative()) {
          parts.add(there.log(there.not(there.less(left, ZERO))));
        }
      }
      parts.add(given(term.logDensity(), values));
      Scalar total = there.sum(parts);
      if (total.is(Double.NEGATIVE_INFINITY)) {
        return null;
      }
      all.add(total);
      unobserved.add(term.data().isEmpty() ? total : ZERO);
    }
    all.add(before.all);
    return new Weight(on.sum(all), latent.isEmpty() ? ZERO : on.sum(unobserved));
  }

  /** A scalar with some values put in. */
  private Scalar given(Scalar x, Map<Scalar, Scalar> values) {
    Map<Scalar, Scalar> rebuilt = new HashMap<>();
    for (Scalar each :
        Walk.from(List.of(x), one -> one.operands().stream().filter(isDiscrete).toList())) {
      rebuilt.put(
          each,
          each.variate() != null || !isDiscrete.test(each)
              ? values.getOrDefault(each, each)
              : Belief.inSum(
                  on.at(each.place()),
                  each.formula(),
                  each.operands().stream().map(one -> rebuilt.getOrDefault(one, one)).toList()));
    }
    return requireNonNull(rebuilt.get(x));
  }
}
