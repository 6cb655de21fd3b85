package org.broadbill.models.internal.bugs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.scalar.DensityTerm;
import org.broadbill.models.internal.bugs.scalar.Law;
import org.broadbill.models.internal.bugs.scalar.Ledger;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.scalar.Variate;
import org.broadbill.models.internal.bugs.scalar.Walk;
import org.broadbill.models.internal.input.Prose;

/**
 * Sums discrete unknowns out of the density. It finds those that share terms, which are summed
 * together.
 */
final class Summation {
  /** The most discrete unknowns that one number may depend on. */
  private static final int MOST_JOINED = 200;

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
    trace(
        Stream.concat(
                terms.stream().map(DensityTerm::parts),
                Stream.concat(sampled.stream(), discrete.stream()).map(Variate::parents))
            .flatMap(List::stream)
            .toList());
    List<Variate> mixed =
        sampled.stream().filter(variate -> !sources(variate.parents()).isEmpty()).toList();
    Set<DensityTerm> latent =
        mixed.stream().map(this::inside).collect(Collectors.toCollection(LinkedHashSet::new));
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

  private List<DensityTerm> summed(
      List<Integer> group, Map<Integer, List<DensityTerm>> byLast, Set<DensityTerm> latent) {
    Variate first = discrete.get(group.get(0));
    Map<Integer, Integer> lastNeeds = new HashMap<>();
    for (int number : group) {
      byLast
          .getOrDefault(number, List.of())
          .forEach(term -> sources(term.parts()).forEach(each -> lastNeeds.put(each, number)));
      sources(discrete.get(number).belief().parts()).forEach(each -> lastNeeds.put(each, number));
    }
    var sum = new ForwardSum(ledger.at(first.place), sources::containsKey, latent);
    try {
      for (int number : group) {
        Variate variate = discrete.get(number);
        // Its own term comes first, since that may rule a value out before others read it.
        List<DensityTerm> terms =
            byLast.getOrDefault(number, List.of()).stream()
                .sorted(Comparator.comparing(term -> !term.node().equals(variate.name())))
                .toList();
        if (!sum.add(
            variate, terms, earlier -> lastNeeds.getOrDefault(numbers.get(earlier), 0) > number)) {
          throw coupled(group);
        }
      }
      return sum.finish();
    } catch (Place.Fault fault) {
      throw fault.in(first.name());
    }
  }

  private DensityTerm own(Variate variate) {
    Maker on = ledger.at(variate.place);
    if (variate.belief().law() == Law.MULTINOMIAL) {
      throw variate
          .place
          .fault(
              "the data depend on these unknown counts, which cannot be summed out. Use their expected values, or a dcat for each individual.")
          .in(variate.name());
    }
    return DensityTerm.factor(
        variate.place,
        variate.name(),
        variate.belief().logDensity(on, variate.values),
        variate.belief().margins(on, variate.values));
  }

  /** The density of a continuous unknown whose distribution depends on discrete ones. */
  private DensityTerm inside(Variate variate) {
    Maker on = ledger.at(variate.place);
    List<Scalar> bounds = List.of(variate.belief().lowest(on), variate.belief().highest(on));
    trace(bounds);
    if (variate.belief().law().isJoint() || !sources(bounds).isEmpty()) {
      throw variate
          .place
          .fault(
              "a discrete unknown sets its bounds, or the whole of a vector, and so cannot be summed out. Give each case a node of its own, and choose among those by the index.")
          .in(variate.name());
    }
    variate.bound(bounds.get(0), bounds.get(1));
    return own(variate);
  }

  private void trace(List<Scalar> roots) {
    for (Scalar x : Walk.from(Walk.varying(roots), each -> Walk.varying(each.operands()))) {
      Integer number = numbers.get(x.variate());
      NavigableSet<Integer> own =
          number != null ? new TreeSet<>(List.of(number)) : sources(x.operands());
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
    List<NavigableSet<Integer>> each =
        all.stream().map(sources::get).filter(Objects::nonNull).distinct().toList();
    return each.size() == 1
        ? each.get(0)
        : each.stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
  }

  private InputException coupled(List<Integer> group) {
    Variate first = discrete.get(group.get(0));
    return first
        .place
        .fault(
            "the data tie together %s (%s), and over %s combinations of them matter at once, too many to sum out. Make them continuous, or write their marginal likelihood with the zeros trick.",
            Prose.count(group.size(), "discrete unknown", "discrete unknowns"),
            Prose.some(group.stream().map(number -> discrete.get(number).name()).toList()),
            ForwardSum.MOST_STATES)
        .in(first.name());
  }
}
