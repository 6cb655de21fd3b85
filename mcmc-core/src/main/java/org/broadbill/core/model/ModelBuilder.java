package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.internal.compiler.Bridges;
import org.broadbill.core.internal.compiler.ElementNames;
import org.broadbill.core.internal.compiler.Labelled;
import org.broadbill.core.internal.compiler.Unknown;
import org.broadbill.core.internal.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Declares a model: parameters, latent states, observations and derived quantities, in the order
 * they are reported. A prior that does not suit its parameter is blamed on {@code priors.<name>}.
 */
public final class ModelBuilder {
  private static final double ROUNDING = 1e-12;
  private static final double STEEPNESS = 50;

  final List<Unknown> unknowns = new ArrayList<>();
  final Map<Node, Generator> generators = new HashMap<>();
  final List<Observation> observations = new ArrayList<>();
  final List<Node> noises = new ArrayList<>();
  final Map<String, String> cautions = new LinkedHashMap<>();
  final Map<String, String> wordings = new LinkedHashMap<>();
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
  final List<String> watched = new ArrayList<>();
  final Set<String> unpenalized = new HashSet<>();
  private final Set<String> taken = new HashSet<>(Set.of(Model.DEVIANCE));
  @Nullable List<String> countedInBic;
  boolean likelihoodOptimum;
  boolean generative = true;
  int searches = 1;
  List<Map<String, Double>> starts = List.of();
  List<String> uncounted = List.of();
  Expr objectiveTerms = Expr.of(0);

  /** One parameter. A prior that reaches outside the domain is truncated to it. */
  public Expr parameter(String name, Domain domain, Prior prior) {
    return reported(List.of(name), block(List.of(name), within(domain, prior, name), null));
  }

  /**
   * A parameter along any dimensions, with any continuous distribution as its prior. The prior's
   * arguments may depend on earlier unknowns.
   */
  public Expr parameter(String name, Distribution prior, Dimension... along) {
    Axes axes = Axes.of(along);
    return reported(Unknowns.parameters(axes.names(name), axes, prior), axes, prior);
  }

  /** A parameter along a dimension, whose labels may each have their own prior. */
  public Expr parameters(String name, Dimension along, Domain domain, PriorsByLabel priors) {
    return parameters(name, along.labels(), domain, priors).along(along);
  }

  /**
   * The same as a plain list.
   *
   * @deprecated Use {@link #parameters(String, Dimension, Domain, PriorsByLabel)}, which keeps the
   *     labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr parameters(String name, List<String> labels, Domain domain, PriorsByLabel priors) {
    return elements(name, labels, domain, priors, null);
  }

  /**
   * Positive parameters whose rough size, a positive {@code scale}, follows from the data and
   * earlier parameters. They start there and are sampled as multiples of it, which removes a ridge
   * and changes no density.
   */
  public Expr scaledParameters(String name, Dimension along, PriorsByLabel priors, Expr scale) {
    return scaledParameters(name, along.labels(), priors, scale.along(along)).along(along);
  }

  /**
   * The same as a plain list.
   *
   * @deprecated Use {@link #scaledParameters(String, Dimension, PriorsByLabel, Expr)}, which keeps
   *     the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr scaledParameters(String name, List<String> labels, PriorsByLabel priors, Expr scale) {
    return elements(name, labels, Domain.POSITIVE, priors, scale.sized(labels.size()));
  }

  /**
   * Markov chains of latent states through time, one for each element of {@code first}, which is
   * their value at the first time.
   *
   * @param transition takes the states at all times but the last, and gives the distribution of the
   *     states that follow them, along {@code time.butFirst()}. {@link Expr#shift} leads there.
   */
  public Expr states(
      String name, Dimension time, Expr first, Function<Expr, Distribution> transition) {
    Expr origin = first.at(time, time.first());
    Axes axes = origin.axes.led(time.butFirst());
    Expr later = new Expr(Node.input(axes.size()), axes);
    // Parts that are joined in their order need no gather.
    Expr all = Expr.join(time, origin, later);
    Distribution step = transition.apply(all.on(time.butLast()));
    add(Unknowns.states(axes.names(name), later, step, origin), axes, step);
    return derive(name, all);
  }

  /**
   * One chain as a plain list, with a state for each label.
   *
   * @deprecated Use {@link #states(String, Dimension, Expr, Function)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr states(
      String name, List<String> labels, Expr first, Function<Expr, Distribution> transition) {
    int steps = labels.size() - 1;
    List<String> names = indexed(name, labels);
    Expr later = new Expr(Node.input(steps));
    Expr all = Expr.concat(first.sized(1), later);
    Distribution step = transition.apply(all.slice(0, steps));
    add(Unknowns.states(names.subList(1, names.size()), later, step, first), Axes.NONE, step);
    return reported(names, all);
  }

  /**
   * Arrays of positive latent states that move through time together. A state may depend on those
   * of earlier times, and at its own time on those before it in this order.
   *
   * @param rough each array's name, and its values to start from, which give its dimensions
   * @param firstLogSd the spread of the first time's vague prior, about its rough values
   * @param process takes the arrays at all times, and gives the distribution of each along {@code
   *     time.butFirst()}
   */
  public List<Expr> path(
      Dimension time,
      List<Map.Entry<String, Expr>> rough,
      double firstLogSd,
      Function<List<Expr>, List<LogNormal>> process) {
    List<Expr> starts = rough.stream().map(Map.Entry::getValue).toList();
    var order = new Interleaving(time, starts);
    var later =
        new Interleaving(
            time.butFirst(), starts.stream().map(each -> each.on(time.butFirst())).toList());
    Expr start = order.merge(starts);
    var first = LogNormal.of(start.slice(0, order.width), Expr.of(firstLogSd).sized(order.width));
    // Picking from the logarithms, which are what is sampled, leaves nothing to cancel later.
    Function<Expr, List<Expr>> arrays =
        list -> order.split(list.log()).stream().map(Expr::exp).toList();
    return arrays.apply(
        path(
            order.names(rough.stream().map(Map.Entry::getKey).toList()),
            start.values(),
            order.width,
            list ->
                LogNormal.merged(
                    List.of(
                        first, LogNormal.merged(process.apply(arrays.apply(list)), later::merge)),
                    both -> Expr.concat(both.get(0), both.get(1)))));
  }

  /**
   * Positive latent states as a plain list. Each may depend only on those before it.
   *
   * @param rough their values to start from
   * @param initial how many at the start have only a vague prior
   * @param process takes all the states and gives the distribution of each
   * @deprecated Use {@link #path(Dimension, List, double, Function)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr path(
      List<String> names, double[] rough, int initial, Function<Expr, LogNormal> process) {
    Expr states = new Expr(Node.input(names.size()));
    LogNormal each = process.apply(states);
    return reported(
        Unknowns.path(List.copyOf(names), states, each, Expr.of(rough), initial), Axes.NONE, each);
  }

  /**
   * Real states that move in many small normal steps, as a differential equation's do. They are
   * sampled as their values at every so many steps, and as Brownian bridges between those.
   *
   * @param first their value at the first time
   * @param mean takes the states at all times but the last, and gives the mean of the state that
   *     follows each
   * @param sd of one step
   * @param stride about the number of steps from one observation to the next
   * @param rough their values to start from, which may depend on earlier unknowns
   */
  public Expr diffusion(
      String name,
      Dimension time,
      Expr first,
      UnaryOperator<Expr> mean,
      Expr sd,
      int stride,
      Expr rough) {
    Axes axes = Axes.of(time.butFirst());
    Expr later = new Expr(Node.input(axes.size()), axes);
    Expr all = Expr.join(time, first, later);
    Normal step = Normal.of(mean.apply(all.on(time.butLast())).shift(time), sd);
    var bridges = new Bridges(first.node, sd.node, axes.size(), stride);
    add(
        Unknowns.diffusion(
            axes.names(name), later, step, bridges, rough.along(time).on(time.butFirst())),
        axes,
        step);
    return derive(name, all);
  }

  /**
   * Real parameters that start at zero, and need a {@link #factor} for their joint prior. {@link
   * Model#optimize} does not integrate them out.
   */
  public Expr deviations(String name, Dimension... along) {
    Axes axes = Axes.of(along);
    Unknown block = Unknowns.deviations(axes.names(name));
    unknowns.add(block);
    return reported(block.names(), new Expr(block.value(), axes));
  }

  /**
   * The same as a plain list.
   *
   * @deprecated Use {@link #deviations(String, Dimension...)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr deviations(String name, List<String> labels) {
    Unknown block = Unknowns.deviations(indexed(name, labels));
    unknowns.add(block);
    return reported(block.names(), new Expr(block.value()));
  }

  /**
   * For a density with false summits: the mode is the best of so many searches, for sampling too.
   */
  public void searchFrom(int starts) {
    searches = starts;
  }

  /**
   * For a density whose optima the model knows where to seek: the search for modes starts from
   * these points, and not from random ones. Each gives some parameters by name. The others start in
   * the middle of their priors. After {@link #searchFrom} with 2 or more, random points are tried
   * too.
   */
  public void startFrom(List<Map<String, Double>> points) {
    starts = points.stream().map(Map::copyOf).toList();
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

  /**
   * Makes {@link Model#optimize} leave out the prior of one parameter, by its name without labels.
   * That prior then serves only to give sampling a proper posterior.
   */
  public void flatAtOptimum(String parameter) {
    unpenalized.add(parameter);
  }

  /**
   * Latent values along any dimensions, with any continuous distribution. Unlike parameters, they
   * are integrated out by {@link Model#optimize}, and BIC does not count them.
   */
  public Expr effects(String name, Distribution distribution, Dimension... along) {
    Axes axes = Axes.of(along);
    return reported(Unknowns.effects(axes.names(name), axes, distribution), axes, distribution);
  }

  /**
   * Normal effects as a plain list.
   *
   * @deprecated Use {@link #effects(String, Distribution, Dimension...)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr effects(String name, List<String> labels, Normal distribution) {
    return reported(
        Unknowns.effects(indexed(name, labels), Axes.NONE, distribution), Axes.NONE, distribution);
  }

  /**
   * Lognormal effects as a plain list.
   *
   * @deprecated Use {@link #effects(String, Distribution, Dimension...)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr effects(String name, List<String> labels, LogNormal distribution) {
    return reported(
        Unknowns.effects(indexed(name, labels), Axes.NONE, distribution), Axes.NONE, distribution);
  }

  /**
   * Effects whose density is zero below 0, with no constant to make up for it. They start near
   * {@code typical}. {@link Distribution#truncated} has the constant.
   */
  public Expr positiveEffects(
      String name, List<String> labels, Distribution distribution, double typical) {
    generative = false;
    return reported(
        Unknowns.positiveEffects(indexed(name, labels), distribution, typical),
        Axes.NONE,
        distribution);
  }

  /** Data that the model takes as given, such as catches. */
  public Expr given(String name, Expr values) {
    // A long list of records has its labels already, and these names are seldom read.
    List<Dimension> along = values.dimensions();
    List<String> names =
        along.size() == 1 ? new ElementNames(name, along.get(0).labels()) : values.names(name);
    covariates.add(data(names, values));
    return values;
  }

  /**
   * The same as a plain list.
   *
   * @deprecated Use {@link #given(String, Expr)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr given(String name, List<String> labels, double[] values) {
    Labelled data = data(indexed(name, labels), Expr.of(values));
    covariates.add(data);
    return new Expr(data.values());
  }

  /** Data that the model explains. These terms make the deviance. */
  public void observe(String name, Expr values, Distribution distribution) {
    Labelled data = data(values.names(name), values);
    Expr terms = Multivariate.terms(distribution, values);
    Univariate.of(distribution).ifPresent(each -> each.requirePossible(data.names(), values));
    observations.add(
        new Observation(
            data,
            new Labelled(
                terms.axes.equals(values.axes) ? data.names() : terms.names(name), terms.node),
            new Generator(distribution, values.axes, values.size()),
            false));
  }

  /**
   * The same as a plain list.
   *
   * @deprecated Use {@link #observe(String, Expr, Distribution)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public void observe(
      String name, List<String> labels, double[] values, Distribution distribution) {
    Labelled data = data(indexed(name, labels), Expr.of(values));
    observations.add(
        new Observation(
            data,
            new Labelled(data.names(), distribution.logDensity(new Expr(data.values())).node),
            new Generator(distribution, Axes.NONE, labels.size()),
            false));
  }

  /**
   * Data in groups that each share something integrated out.
   *
   * @param logDensity each group's joint log density, along the dimensions that name the groups
   * @param given the values' distribution given what they share, which {@link #noise} may draw;
   *     null for no predictive checks
   */
  public void observeGroups(
      String name, Expr values, Expr logDensity, @Nullable Distribution given) {
    observeGroups(
        data(values.names(name), values),
        values.axes,
        new Labelled(logDensity.names(name), logDensity.node),
        given);
  }

  /**
   * The same as plain lists.
   *
   * @deprecated Use {@link #observeGroups(String, Expr, Expr, Distribution)}, which keeps the
   *     labels.
   */
  @Deprecated(since = "0.2.0")
  public void observeGroups(
      String name,
      List<String> labels,
      double[] values,
      List<String> groups,
      Expr logDensity,
      @Nullable Distribution given) {
    observeGroups(
        data(indexed(name, labels), Expr.of(values)),
        Axes.NONE,
        new Labelled(indexed(name, groups), logDensity.node),
        given);
  }

  private void observeGroups(
      Labelled data, Axes axes, Labelled terms, @Nullable Distribution given) {
    Generator generator = given == null ? null : new Generator(given, axes, data.names().size());
    observations.add(new Observation(data, terms, generator, true));
  }

  /**
   * Uniform numbers between 0 and 1, new for each draw, with which a derived quantity can draw what
   * was integrated out. They follow from the draw's unknowns, so deriving it again gives the same.
   */
  public Expr noise(int size) {
    Node uniforms = Node.input(size);
    noises.add(uniforms);
    return new Expr(uniforms);
  }

  /**
   * A term of the log density that is neither a prior nor an observation. Its elements are summed.
   */
  public void factor(String name, Expr logDensity) {
    factors.add(new Labelled(List.of(name), logDensity.sum().node));
  }

  /**
   * Gives zero density to every point where a margin is below 0. Starting points are moved inside,
   * and simulations that end outside are drawn again.
   *
   * @param breaches for each margin, a clause that says what is wrong when it is negative
   */
  public void require(List<String> breaches, Expr margins) {
    constraints.add(new Labelled(breaches, margins.node));
  }

  /**
   * A quantity to report for each draw, named by the labels of its dimensions. Where it is not
   * finite, it does not exist in that draw.
   */
  public Expr derive(String name, Expr value) {
    return reported(value.names(name), value);
  }

  /**
   * The same as a plain list.
   *
   * @deprecated Use {@link #derive(String, Expr)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr derive(String name, List<String> labels, Expr values) {
    return reported(indexed(name, labels), values);
  }

  /** Quantities that figures and checks need. They can be derived, but are not reported. */
  public Expr auxiliary(String name, Expr values) {
    auxiliaries.add(new Labelled(values.names(name), values.node));
    return values;
  }

  /**
   * The same as a plain list.
   *
   * @deprecated Use {@link #auxiliary(String, Expr)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public void auxiliary(String name, List<String> labels, Expr values) {
    auxiliaries.add(new Labelled(indexed(name, labels), values.node));
  }

  /**
   * A belief about a positive quantity that follows from the unknowns. It multiplies the density by
   * that of the quantity's logarithm under the prior, as an observation of it would. A prior with
   * bounds multiplies it by its own density instead, so that a uniform one only rules values out.
   *
   * @param label of the element; empty for a quantity that is one number
   */
  public void believe(String name, String label, Expr value, Prior prior) {
    String key = label.isEmpty() ? name : name + "." + label;
    String element = label.isEmpty() ? name : Variables.name(name, label);
    if (prior.isFixed() || !prior.isProper()) {
      throw InputException.atKey(
          "priors." + key,
          "this needs a proper distribution. Give a lognormal, a beta, or a uniform with both bounds.");
    }
    Prior positive = within(Domain.POSITIVE, prior, key);
    beliefs.put(element, positive);
    BoundedShape shape = positive.density();
    if (shape.lower() == 0 && Double.isInfinite(shape.upper())) {
      factor("the prior of " + element, shape.logDensity(value).plus(value.log()));
      return;
    }
    Expr inside =
        value
            .atLeast(shape.lower() * (1 + ROUNDING))
            .atMost(Expr.of(shape.upper() * (1 - ROUNDING)));
    // Beyond a bound the density is zero. The slope there leads searches and trajectories back.
    factor(
        "the prior of " + element,
        shape.logDensity(inside).minus(value.over(inside).log().square().times(STEEPNESS)));
    require(
        List.of(element + " is outside the bounds of its prior"),
        value
            .minus(shape.lower())
            .atMost(Expr.of(Math.min(shape.upper(), Double.MAX_VALUE)).minus(value)));
  }

  /** A statement whose posterior probability is reported: true where the indicator is 1. */
  public void event(String statement, Expr indicator) {
    events.add(new Labelled(List.of(statement), indicator.node));
  }

  /** Shows an event to the user in other words. Files keep the statement, which scripts look up. */
  public void reword(String statement, String wording) {
    wordings.put(statement, wording);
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

  /** Arrays of parameters, by name without labels, that BIC does not count. */
  public void leaveOutOfBic(String... arrays) {
    uncounted = List.of(arrays);
  }

  /** For lists whose elements each have a name of their own. */
  public Elements elements() {
    return new Elements(this);
  }

  /** The model as declared so far. */
  public Model build() {
    return new Model(this);
  }

  private Expr elements(
      String name, List<String> labels, Domain domain, PriorsByLabel given, @Nullable Expr scale) {
    List<String> names = indexed(name, labels);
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
    Unknown block = Unknowns.parameters(names, prior, scale);
    unknowns.add(block);
    names.forEach(name -> priors.put(name, prior));
    return new Expr(block.value());
  }

  void add(Unknown block, Axes axes, Distribution distribution) {
    unknowns.add(block);
    generators.put(block.value(), new Generator(distribution, axes, block.names().size()));
  }

  private Expr reported(Unknown block, Axes axes, Distribution distribution) {
    add(block, axes, distribution);
    return reported(block.names(), new Expr(block.value(), axes));
  }

  private static Labelled data(List<String> names, Expr values) {
    if (!values.node.isConstant()) {
      throw new IllegalArgumentException(
          names.get(0) + " is declared as data, but depends on unknowns");
    }
    return new Labelled(names, values.node);
  }

  private static List<String> indexed(String name, List<String> labels) {
    return labels.stream().map(label -> Variables.name(name, label)).toList();
  }

  Expr reported(List<String> names, Expr values) {
    for (String name : names) {
      if (!taken.add(name)) {
        throw new IllegalArgumentException(
            "two variables are named " + name + ". Give each a name or a label of its own.");
      }
    }
    variables.add(new Labelled(names, values.node));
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
                + Wording.exact(value)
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
