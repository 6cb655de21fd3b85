package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Declares a model: parameters, latent states, observations and derived quantities, in the order
 * they are reported. A prior that does not suit its parameter is blamed on {@code priors.<name>}.
 */
public final class ModelBuilder {
  final List<Unknown> unknowns = new ArrayList<>();
  final List<Observation> observations = new ArrayList<>();
  final List<Expr> noises = new ArrayList<>();
  final Map<String, String> cautions = new LinkedHashMap<>();
  final Map<String, String> refutations = new LinkedHashMap<>();
  final List<Labelled> factors = new ArrayList<>();
  final List<Labelled> constraints = new ArrayList<>();
  final List<Labelled> covariates = new ArrayList<>();
  final List<Labelled> variables = new ArrayList<>();
  final List<Labelled> auxiliaries = new ArrayList<>();
  final Map<String, Prior> beliefs = new LinkedHashMap<>();
  final List<Labelled> events = new ArrayList<>();
  final Map<String, Prior> priors = new LinkedHashMap<>();
  final Map<String, String> headlines = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>(Set.of(Model.DEVIANCE));
  @Nullable List<String> countedInBic;
  boolean likelihoodOptimum;
  int searches = 1;
  Expr objectiveTerms = Expr.of(0);

  /** One parameter. A prior that reaches outside the domain is truncated to it. */
  public Expr parameter(String name, Domain domain, Prior prior) {
    return reported(List.of(name), block(List.of(name), within(domain, prior, name), null));
  }

  /** A parameter with one element a label. */
  public Expr parameters(String name, List<String> labels, Domain domain, PriorsByLabel priors) {
    return elements(name, labels, domain, priors, null);
  }

  /**
   * Positive parameters whose rough size, a positive {@code scale}, follows from the data and
   * earlier parameters. They start there and are sampled as multiples of it, which removes a ridge
   * and changes no density.
   */
  public Expr scaledParameters(String name, List<String> labels, PriorsByLabel priors, Expr scale) {
    return elements(name, labels, Domain.POSITIVE, priors, scale.sized(labels.size()));
  }

  /**
   * A Markov chain of latent states, one a label, starting at {@code first}. The transition takes
   * all states but the last and gives the distribution of all but the first.
   */
  public Expr states(
      String name, List<String> labels, Expr first, Function<Expr, Distribution> transition) {
    int steps = labels.size() - 1;
    List<String> names = Labelled.indexed(name, labels);
    Expr later = Unknown.placeholder(steps);
    Expr all = Expr.concat(first.sized(1), later);
    unknowns.add(
        new Unknown.States(
            names.subList(1, names.size()), later, transition.apply(all.slice(0, steps)), first));
    return reported(names, all);
  }

  /**
   * Positive latent states with any structure, such as several for each year. Each may depend only
   * on those before it.
   *
   * @param rough their values to start from
   * @param initial how many at the start have only a vague prior
   * @param process takes all the states and gives the distribution of each
   */
  public Expr path(
      List<String> names, double[] rough, int initial, Function<Expr, LogNormal> process) {
    Expr states = Unknown.placeholder(names.size());
    return reported(
        new Unknown.Path(
            List.copyOf(names), states, process.apply(states), Expr.of(rough), initial));
  }

  /**
   * Real parameters that start at zero, and need a {@link #factor} for their joint prior. {@link
   * Model#optimize} does not integrate them out.
   */
  public Expr deviations(String name, List<String> labels) {
    return reported(
        new Unknown.Deviations(Labelled.indexed(name, labels), Unknown.placeholder(labels.size())));
  }

  /**
   * For a density with false summits: the mode is the best of so many searches, for sampling too.
   */
  public void searchFrom(int starts) {
    searches = starts;
  }

  /**
   * Adds a term to what {@link Model#optimize} minimises, and to nothing else: for matching the
   * constants of other programs.
   */
  public void addToObjective(Expr term) {
    objectiveTerms = objectiveTerms.plus(term);
  }

  /**
   * Makes {@link Model#optimize} maximise the marginal likelihood: it leaves out the priors of
   * parameters and of a path's first states.
   */
  public void optimizeLikelihood() {
    likelihoodOptimum = true;
  }

  /** Latent values, one a label, that vary about a common distribution. */
  public Expr effects(String name, List<String> labels, Normal distribution) {
    return reported(
        new Unknown.Effects(
            Labelled.indexed(name, labels),
            Unknown.placeholder(labels.size()),
            distribution,
            distribution.fromStandard()));
  }

  /** Positive latent values, one a label, that vary about a common distribution. */
  public Expr effects(String name, List<String> labels, LogNormal distribution) {
    return reported(
        new Unknown.Effects(
            Labelled.indexed(name, labels),
            Unknown.placeholder(labels.size()),
            distribution,
            distribution.fromStandard()));
  }

  /**
   * Effects whose density is zero below 0, with no constant to make up for it. They start near
   * {@code typical}.
   */
  public Expr positiveEffects(
      String name, List<String> labels, Distribution distribution, double typical) {
    return reported(
        new Unknown.PositiveEffects(
            Labelled.indexed(name, labels),
            Unknown.placeholder(labels.size()),
            distribution,
            typical));
  }

  /** Data that the model takes as given, such as catches. */
  public Expr given(String name, List<String> labels, double[] values) {
    Labelled data = new Labelled(Labelled.indexed(name, labels), Expr.of(values));
    covariates.add(data);
    return data.values();
  }

  /** Data that the model explains. These terms make the deviance. */
  public void observe(
      String name, List<String> labels, double[] values, Distribution distribution) {
    Labelled data = new Labelled(Labelled.indexed(name, labels), Expr.of(values));
    observations.add(
        new Observation(
            data,
            new Labelled(data.names(), distribution.logDensity(data.values())),
            distribution,
            false));
  }

  /**
   * Data in groups that each share something integrated out, with each group's joint log density.
   *
   * @param given the values' distribution given what they share, which {@link #noise} may draw;
   *     null for no predictive checks
   */
  public void observeGroups(
      String name,
      List<String> labels,
      double[] values,
      List<String> groups,
      Expr logDensity,
      @Nullable Distribution given) {
    observations.add(
        new Observation(
            new Labelled(Labelled.indexed(name, labels), Expr.of(values)),
            new Labelled(Labelled.indexed(name, groups), logDensity),
            given,
            true));
  }

  /**
   * Uniform numbers between 0 and 1, new for each draw, with which a derived quantity can draw what
   * was integrated out. They follow from the draw's unknowns, so deriving it again gives the same.
   */
  public Expr noise(int size) {
    Expr uniforms = Unknown.placeholder(size);
    noises.add(uniforms);
    return uniforms;
  }

  /**
   * A term of the log density that is neither a prior nor an observation. Its elements are summed.
   */
  public void factor(String name, Expr logDensity) {
    factors.add(new Labelled(List.of(name), logDensity.sum()));
  }

  /**
   * Gives zero density to every point where a margin is below 0. Starting points are moved inside,
   * and simulations that end outside are drawn again.
   *
   * @param breaches for each margin, a clause that says what is wrong when it is negative
   */
  public void require(List<String> breaches, Expr margins) {
    constraints.add(new Labelled(breaches, margins));
  }

  /** A quantity to report for each draw. Where it is not finite, it does not exist in that draw. */
  public Expr derive(String name, Expr value) {
    return reported(List.of(name), value);
  }

  /** A quantity to report with one element a label. */
  public Expr derive(String name, List<String> labels, Expr values) {
    return reported(Labelled.indexed(name, labels), values);
  }

  /** Quantities that figures and checks need. They can be derived, but are not reported. */
  public void auxiliary(String name, List<String> labels, Expr values) {
    auxiliaries.add(new Labelled(Labelled.indexed(name, labels), values));
  }

  /**
   * A belief about one element of a positive quantity that follows from the unknowns. It multiplies
   * the density by that of the quantity's logarithm under the prior, as an observation of it would.
   */
  public void believe(String name, String label, Expr value, Prior prior) {
    if (prior.isFixed()
        || !prior.isProper()
        || prior.density().lower() > 0
        || Double.isFinite(prior.density().upper())) {
      throw InputException.atKey(
          "priors." + name + "." + label,
          "this needs a distribution over all positive numbers, with no bounds. Give a lognormal or a gamma.");
    }
    Prior positive = within(Domain.POSITIVE, prior, name + "." + label);
    beliefs.put(name + "[" + label + "]", positive);
    factor(
        "the prior of " + name + "[" + label + "]",
        positive.density().logDensity(value).plus(value.log()));
  }

  /** A statement whose posterior probability is reported: true where the indicator is 1. */
  public void event(String statement, Expr indicator) {
    events.add(new Labelled(List.of(statement), indicator));
  }

  /**
   * An event that calls the results into doubt, and what to tell the user if it is at all likely.
   */
  public void caution(String statement, Expr indicator, String advice) {
    event(statement, indicator);
    cautions.put(statement, advice);
  }

  /**
   * A {@link #caution} that voids the results where it is more likely than not: the run then ends
   * as not converged, with this advice.
   */
  public void refute(String statement, Expr indicator, String advice) {
    caution(statement, indicator, advice);
    refutations.put(statement, advice);
  }

  /** Marks a variable as one that decisions rest on, with its meaning in a few words. */
  public void headline(String variable, String meaning) {
    headlines.put(variable, meaning);
  }

  /**
   * The parameters that BIC counts where they are free. A name without labels stands for all its
   * elements. By default it counts every parameter.
   */
  public void countInBic(String... parameters) {
    countedInBic = List.of(parameters);
  }

  /** The model as declared so far. */
  public Model build() {
    return new Model(this);
  }

  private Expr elements(
      String name, List<String> labels, Domain domain, PriorsByLabel given, @Nullable Expr scale) {
    List<String> names = Labelled.indexed(name, labels);
    List<Prior> each = given.forLabels(labels, "priors." + name);
    // Neighbours with one prior form one block, so that their density is one array operation.
    List<Expr> blocks = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= labels.size(); to++) {
      if (to == labels.size() || !each.get(to).equals(each.get(from))) {
        String key =
            given.own().containsKey(labels.get(from)) ? name + "." + labels.get(from) : name;
        blocks.add(
            block(
                names.subList(from, to),
                within(domain, each.get(from), key),
                scale == null ? null : scale.slice(from, to)));
        from = to;
      }
    }
    return reported(names, Expr.concat(blocks.toArray(Expr[]::new)));
  }

  private Expr block(List<String> names, Prior prior, @Nullable Expr scale) {
    Expr value = Unknown.placeholder(names.size());
    unknowns.add(
        prior.isFixed()
            ? new Unknown.Fixed(names, value, prior)
            : new Unknown.Parameter(names, value, prior, scale));
    names.forEach(name -> priors.put(name, prior));
    return value;
  }

  private Expr reported(Unknown block) {
    unknowns.add(block);
    return reported(block.names(), block.value());
  }

  private Expr reported(List<String> names, Expr values) {
    for (String name : names) {
      if (!taken.add(name)) {
        throw new IllegalArgumentException(
            "two variables are named " + name + ". Give each a name or a label of its own.");
      }
    }
    variables.add(new Labelled(names, values));
    return values;
  }

  private static Prior within(Domain domain, Prior prior, String name) {
    String key = "priors." + name;
    if (prior.isFixed()) {
      double value = prior.mean();
      if (value < domain.lower() || (value == 0 && domain == Domain.POSITIVE)) {
        throw InputException.atKey(
            key,
            "it is fixed at "
                + Numbers.exact(value)
                + ". Give a value "
                + (domain == Domain.POSITIVE ? "above 0" : "of 0 or more")
                + ", or a distribution.");
      }
      return prior;
    }
    try {
      return prior.above(domain.lower());
    } catch (InputException e) {
      throw InputException.atKey(key, "it must be positive, and " + e.problem());
    }
  }
}
