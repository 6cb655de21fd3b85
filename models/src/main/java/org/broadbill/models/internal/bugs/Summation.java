package org.broadbill.models.internal.bugs;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import java.util.Objects;
import java.util.Map;
import org.broadbill.models.internal.bugs.scalar.Law;
import org.broadbill.models.internal.bugs.scalar.Belief;
import java.util.Arrays;
import java.util.TreeMap;
import org.broadbill.models.internal.input.Prose;
import java.util.Comparator;
import java.util.HashMap;
import org.broadbill.models.internal.bugs.scalar.DensityTerm;
import org.broadbill.models.internal.bugs.scalar.Walk;
import java.util.TreeSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.core.InputException;
import java.util.stream.Stream;
import java.util.ArrayList;
import java.util.stream.IntStream;
import java.util.List;
import org.broadbill.models.internal.bugs.scalar.Ledger;
import org.broadbill.models.internal.bugs.scalar.Maker;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.Set;
import org.broadbill.models.internal.bugs.scalar.Primitive;
import java.util.NavigableSet;
import org.broadbill.models.internal.bugs.scalar.Variate;
import java.util.stream.Collectors;
import static java.util.Objects.requireNonNull;

/**
 * Sums discrete unknowns out of the density. Those that share a term are summed together, over
 * every combination of their values that is possible.
 */
final class Summation {
  /** Of the unknowns that one number depends on, and of the combinations that one sum tries. */
  private static final int MOST_JOINED = 200;

  private static final int MOST_STATES = 20_000;

  private final Ledger ledger;
  private final List<Variate> discrete;
  private final Map<Variate, Integer> numbers = new HashMap<>();

  /** The discrete unknowns that each scalar depends on, if on any, by their numbers. */
  private final Map<Scalar, NavigableSet<Integer>> sources = new HashMap<>();

  /** Takes the discrete unknowns that the data depend on, each after its parents. */
  Summation(List<Variate> discrete, Ledger ledger) {
    this.discrete = discrete;
    this.ledger = ledger;
    discrete.forEach(variate -> numbers.put(variate, numbers.size()));
  }

  /** The terms that stand for these, once the discrete unknowns are gone. */
  List<DensityTerm> of(List<DensityTerm> evidence, List<Variate> sampled) {
    if (discrete.isEmpty()) {
      return evidence;
    }
    List<DensityTerm> terms = new ArrayList<>(evidence);
    discrete.forEach(variate -> terms.add(own(variate)));
    trace(Stream.concat(terms.stream().map(DensityTerm::parts), sampled.stream().map(Variate::parents)).flatMap(List::stream).toList());
    List<Variate> mixed = sampled.stream().filter(variate -> !sources(variate.parents()).isEmpty()).toList();
    Set<DensityTerm> latent = mixed.stream().map(this::inside).collect(Collectors.toCollection(LinkedHashSet::new));
    terms.addAll(latent);
    trace(latent.stream().flatMap(term -> term.parts().stream()).toList());

    List<DensityTerm> left = new ArrayList<>();
    Map<Integer, List<DensityTerm>> byLast = new HashMap<>();
    Map<Integer, Set<Integer>> links = new TreeMap<>();
    numbers.values().forEach(number -> links.put(number, new HashSet<>()));
    for (DensityTerm term : terms) {
      NavigableSet<Integer> own = sources(term.parts());
      if (own.isEmpty()) {
        left.add(term);
      } else {
        byLast.computeIfAbsent(own.last(), first -> new ArrayList<>()).add(term);
        requireNonNull(links.get(own.last())).addAll(own);
        own.forEach(number -> requireNonNull(links.get(number)).add(own.last()));
      }
    }
    Walk.components(links).stream()
        .map(group -> group.stream().sorted().toList())
        .sorted(Comparator.comparing(group -> group.get(0)))
        .forEach(group -> left.addAll(summed(group, byLast, latent)));
    return left;
  }

  private List<DensityTerm> summed(List<Integer> group, Map<Integer, List<DensityTerm>> byLast, Set<DensityTerm> latent) {
    Variate first = discrete.get(group.get(0));
    if (group.size() > MOST_JOINED) {
      throw coupled(group);
    }
    // A discrete unknown's own term comes first, since it may rule a value out before others read it.
    List<List<DensityTerm>> terms =
        group.stream()
            .map(number -> byLast.getOrDefault(number, List.of()).stream()
                .sorted(Comparator.comparing(term -> !term.node().equals(discrete.get(number).name()))).toList())
            .toList();
    try {
      return new Group(group.stream().map(discrete::get).toList(), terms).summed(latent);
    } catch (Place.Fault fault) {
      throw fault.in(first.name());
    }
  }

  private DensityTerm own(Variate variate) {
    Maker on = ledger.at(variate.place);
    if (variate.belief().law() == Law.MULTINOMIAL) {
      throw variate.place.fault("the data depend on these unknown counts, which cannot be summed out. Use their expected values, or a dcat for each individual.").in(variate.name());
    }
    return DensityTerm.factor(variate.place, variate.name(), variate.belief().logDensity(on, variate.values), variate.belief().margins(on, variate.values));
  }

  /** The density of a continuous unknown whose distribution depends on discrete ones. */
  private DensityTerm inside(Variate variate) {
    Maker on = ledger.at(variate.place);
    List<Scalar> bounds = List.of(variate.belief().lowest(on), variate.belief().highest(on));
    trace(bounds);
    if (variate.belief().law().isJoint() || !sources(bounds).isEmpty()) {
      throw variate.place.fault("a discrete unknown sets its bounds, or the whole of a vector, and so cannot be summed out. Give each case a node of its own, and choose among those by the index.").in(variate.name());
    }
    variate.bound(bounds.get(0), bounds.get(1));
    return own(variate);
  }

  private void trace(List<Scalar> roots) {
    for (Scalar x : Walk.from(Walk.varying(roots), each -> Walk.varying(each.operands()))) {
      Integer number = numbers.get(x.variate());
      NavigableSet<Integer> own = number != null ? new TreeSet<>(List.of(number)) : sources(x.operands());
      if (own.size() > MOST_JOINED) {
        throw coupled(List.copyOf(own));
      }
      if (!own.isEmpty()) {
        ledger.spend(own.size(), x.place());
        sources.put(x, own);
      }
    }
  }

  private NavigableSet<Integer> sources(List<Scalar> all) {
    List<NavigableSet<Integer>> each = all.stream().map(sources::get).filter(Objects::nonNull).distinct().toList();
    return each.size() == 1 ? each.get(0) : each.stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
  }

  private InputException coupled(List<Integer> group) {
    Variate first = discrete.get(group.get(0));
    return first.place
        .fault(
            "the data tie together %s (%s), which have over %s combinations, too many to sum out. Write their sum into the model, as by the forward algorithm or an m-array with the zeros trick, or make them continuous.",
            Prose.count(group.size(), "discrete unknown", "discrete unknowns"),
            Prose.some(group.stream().map(number -> discrete.get(number).name()).toList()),
            MOST_STATES)
        .in(first.name());
  }

  /** Unknowns that are summed together, each with the terms that it is the last to settle. */
  private final class Group {
    private final List<Variate> members;
    private final List<List<DensityTerm>> terms;
    private final Maker on;

    /** The values that are being tried, and what the terms so far come to. */
    private final Map<Scalar, Scalar> values = new HashMap<>();

    private final List<Scalar> settled = new ArrayList<>();

    /** For each combination that is possible, those values and terms. */
    private final List<List<Scalar>> states = new ArrayList<>();

    private final List<List<Scalar>> weights = new ArrayList<>();
    private int tried;

    Group(List<Variate> members, List<List<DensityTerm>> terms) {
      this.members = members;
      this.terms = terms;
      on = ledger.at(members.get(0).place);
    }

    List<DensityTerm> summed(Set<DensityTerm> latent) {
      visit(0);
      if (states.isEmpty()) {
        throw on.place().fault("the data are impossible at every value of it. Check them, and its bounds.");
      }
      List<DensityTerm> all = terms.stream().flatMap(List::stream).toList();
      List<Scalar> joint = weights.stream().map(on::sum).toList();
      Scalar total = on.logSumExp(joint);
      draw(joint.stream().map(each -> on.exp(on.minus(each, total))).toList());

      Map<String, Double> data = new LinkedHashMap<>();
      all.forEach(term -> data.putAll(term.data()));
      String name = data.keySet().stream().findFirst().orElse(members.get(0).name());
      if (all.stream().noneMatch(latent::contains) || data.isEmpty()) {
        return List.of(new DensityTerm(on.place(), name, data, total, List.of(), Optional.empty()));
      }
      // The likelihood is that of the data given the continuous unknowns: p(y, x) / p(x).
      int[] unobserved = IntStream.range(0, all.size()).filter(k -> all.get(k).data().isEmpty()).toArray();
      Scalar prior = on.logSumExp(weights.stream().map(each -> on.sum(Arrays.stream(unobserved).mapToObj(each::get).toList())).toList());
      return List.of(
          new DensityTerm(on.place(), name, data, on.minus(total, prior), List.of(), Optional.empty()),
          DensityTerm.factor(on.place(), members.get(0).name(), prior, List.of()));
    }

    /** For the output, one combination is drawn by its chance given all else. */
    private void draw(List<Scalar> chances) {
      Scalar state = new Variate(on, List.of("state of " + members.get(0).name()), Belief.of(Law.CATEGORICAL, chances), Double.NaN).values.get(0);
      for (int k = 0; k < members.size(); k++) {
        List<Scalar> choice = new ArrayList<>(List.of(state));
        for (List<Scalar> each : states) {
          choice.add(each.get(k));
        }
        members.get(k).sumOut(on.apply(Primitive.SELECT, choice));
      }
    }

    private void visit(int k) {
      if (k == members.size()) {
        ledger.spend(settled.size(), on.place());
        states.add(members.stream().map(each -> requireNonNull(values.get(each.values.get(0)))).toList());
        weights.add(List.copyOf(settled));
        return;
      }
      Variate variate = members.get(k);
      Belief belief = variate.belief().map(this::given);
      Scalar low = belief.lowest(on);
      Scalar high = belief.highest(on);
      if (!low.isConstant() || !high.isConstant() || high.isEndless()) {
        throw variate.place
            .fault("the data depend on this discrete unknown, which has no known upper bound, so it cannot be summed out. Bound it, as dpois(lambda) T(, 500), or make it continuous.")
            .in(variate.name());
      }
      int before = settled.size();
      for (double value = low.value(); value <= high.value(); value++) {
        if (++tried > MOST_STATES) {
          throw coupled(members.stream().map(each -> requireNonNull(numbers.get(each))).toList());
        }
        values.put(variate.values.get(0), Scalar.of(value));
        if (terms.get(k).stream().allMatch(this::settle)) {
          visit(k + 1);
        }
        settled.subList(before, settled.size()).clear();
      }
    }

    /** Adds a term at the values that are being tried, and says whether it is possible there. */
    private boolean settle(DensityTerm term) {
      Maker there = on.at(term.place());
      List<Scalar> parts = new ArrayList<>();
      for (Scalar margin : term.margins()) {
        Scalar left = given(margin);
        if (left.isConstant() && !(left.value() >= 0)) {
          return false;
        }
        if (!left.isNonNegative()) {
          parts.add(there.wall(there.not(there.less(left, Scalar.of(0)))));
        }
      }
      parts.add(given(term.logDensity()));
      Scalar total = there.sum(parts);
      settled.add(total);
      return !total.is(Double.NEGATIVE_INFINITY);
    }

    /** A scalar with those values put in. */
    private Scalar given(Scalar x) {
      Map<Scalar, Scalar> rebuilt = new HashMap<>();
      for (Scalar each : Walk.from(List.of(x), one -> one.operands().stream().filter(sources::containsKey).toList())) {
        if (each.variate() != null || !sources.containsKey(each)) {
          rebuilt.put(each, values.getOrDefault(each, each));
        } else {
          rebuilt.put(each, Belief.inSum(on.at(each.place()), each.formula(), each.operands().stream().map(one -> rebuilt.getOrDefault(one, one)).toList()));
        }
      }
      return requireNonNull(rebuilt.get(x));
    }
  }
}
