package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;

/**
 * Declares the size model's parameters by name and label, and remembers the priors that it used.
 */
final class Parameters {
  final ModelBuilder model = new ModelBuilder();
  private final Map<String, PriorsByLabel> given;
  private final Map<String, PriorsByLabel> used = new LinkedHashMap<>();
  private final Map<String, Expr> elements = new HashMap<>();

  Parameters(Map<String, PriorsByLabel> given) {
    this.given = given;
  }

  void require(String name, String meaning) {
    if (given.get(name) == null) {
      throw InputException.atKey("priors." + name, "this is required. Give " + meaning + ".");
    }
  }

  /** A positive parameter, or one element of it. An element that is asked for again is the same. */
  Expr positive(String name, Prior usual, Object... labels) {
    if (labels.length == 0) {
      return single(name, Domain.POSITIVE, asked(name, usual));
    }
    String label = Stream.of(labels).map(String::valueOf).collect(Collectors.joining(","));
    PriorsByLabel asked = PriorsByLabel.orElse(given.get(name), usual);
    Prior prior = asked.own().getOrDefault(label, requireNonNull(asked.others()));
    var all =
        new LinkedHashMap<>(
            used.containsKey(name) ? used.get(name).own() : Map.<String, Prior>of());
    all.put(label, prior);
    used.put(name, new PriorsByLabel(null, all));
    Dimension only = label(label);
    var own = new PriorsByLabel(null, Map.of(label, prior));
    return elements.computeIfAbsent(
        Variables.name(name, label),
        first -> model.parameters(name, only, Domain.POSITIVE, own).at(only, label));
  }

  /** A parameter whose prior is cut to a range. */
  Expr between(String name, Prior usual, double least, double most) {
    Prior prior = asked(name, usual);
    if (prior.isFixed() && !(prior.mean() > least && prior.mean() < most)) {
      String upper = Double.isFinite(most) ? " and below " + Wording.exact(most) : "";
      throw InputException.atKey(
          "priors." + name, "give a value above " + Wording.exact(least) + upper + ".");
    }
    Domain domain = least < 0 ? Domain.REAL : Domain.POSITIVE;
    return single(name, domain, prior.isFixed() ? prior : prior.above(least).below(most));
  }

  /**
   * Values that sum to zero, with a normal prior on them or their differences. The last follows
   * from the others.
   */
  Expr summingToZero(String name, Dimension along, Expr sd, int differences, String... whose) {
    int n = along.size();
    if (n == 1) {
      return Expr.of(0).along(along);
    }
    Expr free = deviations(name, along.butLast(), whose);
    Expr last = free.sum().negate();
    model.derive(name, labelled(last, along.only(List.of(along.last())), whose));
    Expr all = Expr.join(along, free, last);
    // This makes a density of the free values, so that an estimated SD keeps its stated prior and
    // evidence compares.
    Expr constant =
        differences == 0 ? sd.times(Math.sqrt(2 * Math.PI * n)).log() : Expr.of(StrictMath.log(n));
    model.factor(
        "the prior of " + name,
        normal(differences == 0 ? all : steps(all, along), sd).plus(constant));
    model.addToObjective(constant);
    return all;
  }

  /**
   * Values with a normal prior on their differences of some order. Those that start the lower
   * orders have their own SD.
   */
  Expr smooth(
      String name, Dimension along, Expr firstSd, Expr sd, int differences, String... whose) {
    Expr values = deviations(name, along, whose);
    Expr rest = values;
    Expr density = Expr.of(0);
    Dimension left = along;
    for (int order = 0; order < differences && left.size() > 1; order++) {
      density = density.plus(normal(rest.at(left, left.first()), firstSd));
      rest = steps(rest, left);
      left = left.butFirst();
    }
    model.factor("the prior of " + name, density.plus(normal(rest, sd)));
    return values;
  }

  /**
   * The priors in use. One that was given for a parameter that does not exist is refused, unless
   * cutting the data may have removed its name or its label.
   */
  Map<String, PriorsByLabel> used(Set<String> cutNames, Predicate<String> cutLabel) {
    for (var each : given.entrySet()) {
      String name = each.getKey();
      PriorsByLabel own = used.get(name);
      if (own == null && !cutNames.contains(name)) {
        throw InputException.atKey(
            "priors." + name,
            "with these options there is no such parameter. "
                + Wording.suggest(name, used.keySet()));
      }
      if (own == null || each.getValue() == null) {
        continue;
      }
      for (String label : each.getValue().own().keySet()) {
        if (!own.own().containsKey(label) && !cutLabel.test(label)) {
          throw InputException.atKey(
              "priors." + name + "." + label,
              "this fit has no '" + label + "'. " + Wording.suggest(label, own.own().keySet()));
        }
      }
    }
    return used;
  }

  /** The part along a dimension, named by whose it is and then by that dimension's labels. */
  static Expr labelled(Expr values, Dimension along, String... whose) {
    return values.on(along).along(dimensions(along, whose));
  }

  static Expr normal(Expr errors, Expr sd) {
    return Normal.of(Expr.of(0), sd).logDensity(errors).sum();
  }

  private Prior asked(String name, Prior usual) {
    PriorsByLabel asked = PriorsByLabel.orElse(given.get(name), usual);
    if (!asked.own().isEmpty()) {
      throw InputException.atKey(
          "priors." + name,
          "with these options it is a single parameter. Give one prior, with no labels.");
    }
    return requireNonNull(asked.others());
  }

  private Expr single(String name, Domain domain, Prior prior) {
    used.put(name, PriorsByLabel.all(prior));
    return model.parameter(name, domain, prior);
  }

  private Expr deviations(String name, Dimension along, String... whose) {
    Expr values = model.deviations(name, dimensions(along, whose));
    return whose.length == 0 ? values : values.sum(label(whose));
  }

  private static Dimension[] dimensions(Dimension along, String... whose) {
    return whose.length == 0 ? new Dimension[] {along} : new Dimension[] {label(whose), along};
  }

  private static Dimension label(String... parts) {
    return Dimension.of("label", List.of(String.join(",", parts)));
  }

  private static Expr steps(Expr x, Dimension along) {
    return x.on(along.butFirst()).minus(x.shift(along));
  }
}
