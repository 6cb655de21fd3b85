package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;

/** Declares the size model's parameters by name, and remembers the priors that it used. */
final class Parameters {
  final ModelBuilder model;

  private final Map<String, PriorsByLabel> given;
  private final Map<String, PriorsByLabel> used = new LinkedHashMap<>();
  private final Set<String> declared = new HashSet<>();

  /** Whether a label is one that the data had before they were cut. */
  private final Predicate<String> wasCut;

  Parameters(ModelBuilder model, Map<String, PriorsByLabel> given, Predicate<String> wasCut) {
    this.model = model;
    this.given = given;
    this.wasCut = wasCut;
  }

  void require(String name, String meaning) {
    if (given.get(name) == null) {
      throw InputException.atKey("priors." + name, "this is required. Give " + meaning + ".");
    }
  }

  Expr one(String name, Prior usual) {
    return one(name, Domain.POSITIVE, usual, UnaryOperator.identity());
  }

  /** One parameter, whose prior is checked or cut to its range by {@code valid}. */
  Expr one(String name, Domain domain, Prior usual, UnaryOperator<Prior> valid) {
    PriorsByLabel asked = PriorsByLabel.orElse(given.get(name), usual);
    if (!asked.own().isEmpty()) {
      throw InputException.atKey(
          "priors." + name,
          "with these options it is a single parameter. Give one prior, with no labels.");
    }
    Prior prior = valid.apply(requireNonNull(asked.others()));
    used.put(name, PriorsByLabel.all(prior));
    return model.parameter(name, domain, prior);
  }

  /** Some positive elements of a parameter. Others may be declared later. */
  Expr each(String name, List<String> labels, Prior usual) {
    PriorsByLabel asked = PriorsByLabel.orElse(given.get(name), usual);
    Map<String, Prior> own = new LinkedHashMap<>();
    labels.forEach(
        label -> own.put(label, asked.own().getOrDefault(label, requireNonNull(asked.others()))));
    Map<String, Prior> all =
        new LinkedHashMap<>(used.containsKey(name) ? used.get(name).own() : Map.of());
    all.putAll(own);
    used.put(name, new PriorsByLabel(null, all));
    declared.add(name);
    return model.parameters(name, labels, Domain.POSITIVE, new PriorsByLabel(null, own));
  }

  Expr at(String name, String label, Prior usual) {
    return each(name, List.of(label), usual);
  }

  /**
   * Values that sum to zero, with a normal prior on them or on their differences. The last follows
   * from the others.
   */
  Expr summingToZero(String name, List<String> labels, Expr sd, int differences) {
    int n = labels.size();
    if (n == 1) {
      return Expr.of(0);
    }
    Expr free = model.deviations(name, labels.subList(0, n - 1));
    Expr all = Expr.concat(free, model.derive(name, labels.subList(n - 1, n), free.sum().negate()));
    // This makes a density of the free values, so that an estimated SD keeps its stated prior and
    // evidence compares.
    Expr constant =
        differences == 0 ? sd.times(Math.sqrt(2 * Math.PI * n)).log() : Expr.of(StrictMath.log(n));
    model.factor(
        "the prior of " + name, normal(differences == 0 ? all : steps(all), sd).plus(constant));
    model.addToObjective(constant);
    return all;
  }

  /**
   * Values with a normal prior on their differences of some order. Those that start the lower
   * orders have their own SD.
   */
  Expr smooth(String name, List<String> labels, Expr firstSd, Expr sd, int differences) {
    Expr values = model.deviations(name, labels);
    Expr rest = values;
    Expr density = Expr.of(0);
    for (int order = 0; order < differences && rest.size() > 1; order++) {
      density = density.plus(normal(rest.at(0), firstSd));
      rest = steps(rest);
    }
    model.factor("the prior of " + name, density.plus(normal(rest, sd)));
    return values;
  }

  /** The priors in use. One that was given for a parameter that does not exist is refused. */
  Map<String, PriorsByLabel> used(Set<String> mayBeCut) {
    given.forEach(
        (name, priors) -> {
          PriorsByLabel own = used.get(name);
          if (own == null && !mayBeCut.contains(name)) {
            throw InputException.atKey(
                "priors." + name,
                "with these options there is no such parameter. "
                    + Wording.suggest(name, used.keySet()));
          }
          for (String label :
              own == null || priors == null || !declared.contains(name)
                  ? Set.<String>of()
                  : priors.own().keySet()) {
            Set<String> labels = requireNonNull(own).own().keySet();
            if (!labels.contains(label) && !wasCut.test(label)) {
              throw InputException.atKey(
                  "priors." + name + "." + label,
                  "this fit has no '" + label + "'. " + Wording.suggest(label, labels));
            }
          }
        });
    return used;
  }

  static Expr normal(Expr errors, Expr sd) {
    return Normal.of(Expr.of(0), sd).logDensity(errors).sum();
  }

  private static Expr steps(Expr x) {
    return x.slice(1, x.size()).minus(x.slice(0, x.size() - 1));
  }
}
