package org.broadbill.models.internal.bugs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Distributions;
import org.broadbill.core.model.Elements;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.scalar.Belief;
import org.broadbill.models.internal.bugs.scalar.Law;
import org.broadbill.models.internal.bugs.scalar.Ledger;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.scalar.Variate;

/** Declares unknowns to the engine, each kind in the form that it samples best. */
final class Declarer {
  /**
   * More unknowns than this from one relation are taken as effects, whatever their distribution.
   */
  private static final int MOST_PARAMETERS = 20;

  private static final int MANY = 100;

  /** Effects with a known variance above this are too vague to be sampled as standard normals. */
  private static final double VAGUE = 10;

  /** What unknowns must share to be declared together. */
  record Form(
      Place place,
      Law law,
      Variate.Role role,
      int arguments,
      List<Boolean> endless,
      boolean known) {
    static Form of(Variate variate) {
      Belief belief = variate.belief();
      return new Form(
          variate.place,
          belief.law(),
          variate.role(),
          belief.arguments().size(),
          List.of(belief.from().isEndless(), belief.to().isEndless()),
          belief.parts().stream().allMatch(Scalar::isConstant));
    }
  }

  private final ModelBuilder model;
  private final Elements elements;
  private final Lists lists;
  private final Ledger ledger;

  /** Those whose whole prior the engine knows as numbers. */
  final Set<Variate> withPriors = new HashSet<>();

  /** The names of the unknowns, by what they are taken as. */
  final Map<String, List<String>> roles = new LinkedHashMap<>();

  Declarer(ModelBuilder model, Lists lists, Ledger ledger) {
    this.model = model;
    this.elements = model.elements();
    this.lists = lists;
    this.ledger = ledger;
  }

  /** Takes unknowns of one form, whose parents have their places. */
  void declare(List<Variate> alike) {
    Variate first = alike.get(0);
    Expr values =
        switch (first.role()) {
          case SUMMED -> lists.shared(alike, each -> each.parents().get(0));
          case BOUNDED -> latent(alike, Map.of());
          case FORWARD -> forward(alike);
          case SAMPLED -> sampled(alike);
        };
    lists.put(leaves(alike), values);
  }

  private Expr forward(List<Variate> alike) {
    if (alike.get(0).belief().law() == Law.FLAT) {
      throw alike
          .get(0)
          .place
          .fault("no data inform this flat prior, so it has no posterior. Give it a proper one.")
          .in(alike.get(0).name());
    }
    Spanned own = distribution(alike);
    return elements.draw(leaves(alike).size(), own.distribution, own.along());
  }

  private Expr sampled(List<Variate> alike) {
    Variate first = alike.get(0);
    Form form = Form.of(first);
    boolean few = alike.size() <= MOST_PARAMETERS || form.law == Law.FLAT;
    if (form.known && few && prior(first).isPresent()) {
      return withPriors(alike);
    }
    if (form.law == Law.FLAT) {
      return latent(alike, Map.of());
    }
    boolean normal =
        (form.law == Law.NORMAL || form.law == Law.LOGNORMAL) && !first.belief().isCut();
    if (alike.size() >= MANY && !normal && !form.law.isJoint()) {
      // These get no map, so a model with many needs the sparse metric that latent values bring.
      lists.put(leaves(alike), latent(alike, Map.of()));
      addDensity(alike);
      return lists.of(leaves(alike));
    }
    Spanned own = distribution(alike);
    if (alike.size() == 1 || (form.known && few)) {
      return elements.parameters(named("Parameters", alike), own.distribution, own.along());
    }
    Scalar variance = first.belief().arguments().get(form.arguments - 1);
    return !form.law.isJoint() && variance.isConstant() && variance.value() > VAGUE
        ? elements.plainEffects(named("Effects", alike), own.distribution)
        : elements.effects(named("Effects", alike), own.distribution, own.along());
  }

  /** Neighbours with one prior are one block. */
  private Expr withPriors(List<Variate> alike) {
    List<Prior> priors = alike.stream().map(each -> prior(each).orElseThrow()).toList();
    List<Expr> blocks = new ArrayList<>();
    for (int from = 0, to = 1; to <= alike.size(); to++) {
      if (to == alike.size() || !priors.get(to).equals(priors.get(from))) {
        blocks.add(
            elements.parameters(named("Parameters", alike.subList(from, to)), priors.get(from)));
        from = to;
      }
    }
    withPriors.addAll(alike);
    return Expr.concat(blocks.toArray(Expr[]::new));
  }

  private static Optional<Prior> prior(Variate variate) {
    Belief belief = variate.belief();
    try {
      return belief
          .law()
          .prior(belief.arguments().stream().mapToDouble(Scalar::value).toArray())
          .map(prior -> prior.above(belief.from().value()).below(belief.to().value()));
    } catch (InputException e) {
      throw variate.place.fault("%s", e.problem()).in(variate.name());
    }
  }

  /**
   * Whether unknowns that depend on each other can be sampled as they stand: no bound is among
   * them.
   */
  boolean isProcess(List<Variate> unknowns, Predicate<Scalar> among) {
    return unknowns.stream()
        .allMatch(
            each -> {
              Belief belief = each.belief();
              boolean bounded = belief.law() == Law.UNIFORM || belief.law() == Law.PARETO;
              return each.role() == Variate.Role.SAMPLED
                  && !belief.law().isJoint()
                  && belief.law() != Law.FLAT
                  && (bounded ? belief.parts() : List.of(belief.from(), belief.to()))
                      .stream().noneMatch(among);
            });
  }

  /**
   * Declares such unknowns: as a chain of states if they are one with normal steps.
   *
   * @param circle all the scalars that lead from one of them to another, each after its parents
   * @param between gives those a place, once the unknowns have theirs
   */
  void process(List<Variate> unknowns, List<Scalar> circle, Runnable between) {
    Collection<List<Variate>> forms =
        unknowns.stream()
            .collect(Collectors.groupingBy(Form::of, LinkedHashMap::new, Collectors.toList()))
            .values();
    StateChains chains = StateChains.among(circle);
    if (forms.size() == 1 && chains.haveNormalSteps()) {
      List<Variate> states = chains.inOrder();
      elements.chain(
          named("States", states),
          starts(states, chains.origins()),
          values -> {
            lists.put(leaves(states), values);
            between.run();
            return distribution(states).distribution;
          });
      return;
    }
    forms.forEach(alike -> lists.put(leaves(alike), latent(alike, chains.origins())));
    between.run();
    forms.forEach(this::addDensity);
  }

  private void addDensity(List<Variate> alike) {
    model.factor(
        "the density of " + Variables.base(alike.get(0).name()),
        distribution(alike).distribution.logDensity(lists.of(leaves(alike))));
  }

  private Expr latent(List<Variate> alike, Map<Variate, Variate> origins) {
    return elements.latent(
        named("Other latent values", alike),
        bound(alike, Belief::lowest),
        bound(alike, Belief::highest),
        starts(alike, origins));
  }

  /** It may be the tighter of two that have their places. */
  private Expr bound(List<Variate> alike, BiFunction<Belief, Maker, Scalar> end) {
    List<Scalar> ends =
        alike.stream().map(each -> end.apply(each.belief(), ledger.at(each.place))).toList();
    List<Scalar> fresh = ends.stream().filter(x -> !lists.has(x)).distinct().toList();
    if (!fresh.isEmpty()) {
      lists.compute(fresh);
    }
    return lists.shared(ends);
  }

  /**
   * A chain starts level with its first state, since running it on from rough parameters can crash
   * it.
   */
  private static Expr starts(List<Variate> all, Map<Variate, Variate> origins) {
    return Expr.of(
        all.stream()
            .mapToDouble(
                each ->
                    (each.hasStart() ? each : origins.getOrDefault(each, each))
                        .values
                        .get(0)
                        .value())
            .toArray());
  }

  /** A distribution, and the dimensions of its values if it is multivariate. */
  private record Spanned(Distribution distribution, List<Dimension> dimensions) {
    Dimension[] along() {
      return dimensions.toArray(Dimension[]::new);
    }
  }

  /** Of single values. */
  Distribution of(List<Belief> alike) {
    Belief first = alike.get(0);
    Distribution whole = first.law().of(lists.columns(alike, Belief::arguments));
    return first.isCut()
        ? whole.truncated(lists.shared(alike, Belief::from), lists.shared(alike, Belief::to))
        : whole;
  }

  private Spanned distribution(List<Variate> alike) {
    List<Belief> beliefs = alike.stream().map(Variate::belief).toList();
    Law law = beliefs.get(0).law();
    if (!law.isJoint()) {
      return new Spanned(of(beliefs), List.of());
    }
    int width = alike.get(0).values.size();
    Dimension node = Dimension.range("node", 1, alike.size());
    Dimension row =
        Dimension.range("row", 1, law == Law.WISHART ? (int) Math.round(Math.sqrt(width)) : width);
    List<Dimension> event = law == Law.WISHART ? List.of(row, row.named("column")) : List.of(row);
    List<Dimension> all = Stream.concat(Stream.of(node), event.stream()).toList();
    Expr array =
        lists
            .of(
                beliefs.stream()
                    .flatMap(each -> each.arguments().subList(0, width).stream())
                    .toList())
            .along(all.toArray(Dimension[]::new));
    if (law == Law.DIRICHLET) {
      return new Spanned(Distributions.dirichlet(array, row), all);
    }
    Expr last = lists.shared(beliefs, each -> each.arguments().get(width)).along(node);
    return new Spanned(
        law == Law.WISHART
            ? Distributions.wishart(last, array, row, event.get(1))
            : Distributions.multinomial(last, array, row),
        all);
  }

  private List<String> named(String role, List<Variate> all) {
    List<String> names = all.stream().flatMap(each -> each.names.stream()).toList();
    roles.computeIfAbsent(role, first -> new ArrayList<>()).addAll(names);
    return names;
  }

  private static List<Scalar> leaves(List<Variate> all) {
    return all.stream().flatMap(each -> each.values.stream()).toList();
  }
}
