package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;
import org.broadbill.core.Variables;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.compiler.Declaration;
import org.broadbill.core.internal.compiler.Derivation;
import org.broadbill.core.internal.compiler.JointDensity;
import org.broadbill.core.internal.compiler.Labelled;
import org.broadbill.core.internal.compiler.ModeSearch;
import org.broadbill.core.internal.compiler.Posterior;
import org.broadbill.core.internal.compiler.Unknown;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;

/** A declared model with its data. It is immutable; {@link ModelBuilder} makes one. */
public final class Model {
  /** The variable that holds -2 times the log density of the observations. */
  public static final String DEVIANCE = "deviance";

  /**
   * What {@link #derive} calls the log density of the free parameters' proper priors, without
   * latent states or group effects. It is on the natural scale, with no Jacobian, so that
   * power-scaling acts on the priors as they were stated and not on how they are sampled.
   */
  public static final String LOG_PRIOR = "lprior";

  final List<Unknown> blocks;
  final List<Observation> observed;
  final List<Labelled> factors;
  final List<Labelled> constraints;
  final Map<Node, Generator> generators;
  private final int searches;
  private final List<Map<String, Double>> starts;
  private final boolean generative;
  private final List<Node> noises;
  private final Map<String, String> cautions;
  private final Map<String, String> wordings;
  private final Map<String, String> refutations;
  private final List<Labelled> covariates;
  private final List<Labelled> variables;
  private final List<Labelled> events;
  private final List<Labelled> auxiliaries;
  private final Map<String, Prior> beliefs;
  private final Map<String, Prior> priors;
  private final Map<String, String> headlines;
  private final List<String> countedInBic;
  private final List<String> alsoWatched;
  private final List<String> unlisted;
  private final boolean likelihoodOptimum;
  private final Set<String> unpenalized;
  private final Expr objectiveTerms;

  Model(ModelBuilder declared) {
    blocks = List.copyOf(declared.unknowns);
    likelihoodOptimum = declared.likelihoodOptimum;
    unpenalized = Set.copyOf(declared.unpenalized);
    objectiveTerms = declared.objectiveTerms;
    searches = declared.searches;
    starts = declared.starts;
    generators = Map.copyOf(declared.generators);
    generative = declared.generative;
    observed = List.copyOf(declared.observations);
    factors = List.copyOf(declared.factors);
    constraints = List.copyOf(declared.constraints);
    noises = List.copyOf(declared.noises);
    cautions = Collections.unmodifiableMap(new LinkedHashMap<>(declared.cautions));
    wordings = Map.copyOf(declared.wordings);
    refutations = Collections.unmodifiableMap(new LinkedHashMap<>(declared.refutations));
    covariates = List.copyOf(declared.covariates);
    events = List.copyOf(declared.events);
    auxiliaries = List.copyOf(declared.auxiliaries);
    beliefs = Collections.unmodifiableMap(new LinkedHashMap<>(declared.beliefs));
    priors = Collections.unmodifiableMap(new LinkedHashMap<>(declared.priors));
    headlines = Collections.unmodifiableMap(new LinkedHashMap<>(declared.headlines));
    countedInBic =
        (declared.countedInBic == null ? freeParameters() : free(declared.countedInBic))
            .stream().filter(name -> !declared.uncounted.contains(Variables.base(name))).toList();
    Node logLikelihood =
        observed.stream()
            .map(o -> o.logLikelihood().values().sum())
            .reduce(Node.constant(0), Node::plus);
    List<Labelled> others = unreported(declared.variables);
    unlisted = Labelled.names(others);
    alsoWatched = List.copyOf(declared.watched);
    variables =
        Stream.of(
                declared.variables,
                others,
                List.of(new Labelled(List.of(DEVIANCE), logLikelihood.times(-2))))
            .flatMap(List::stream)
            .toList();
    if (!variables().containsAll(headlines.keySet())) {
      throw new IllegalArgumentException("a headline is not a variable: " + headlines.keySet());
    }
  }

  private Model(
      Model base, List<Unknown> blocks, List<Observation> observed, List<Labelled> factors) {
    this.blocks = blocks;
    this.observed = observed;
    this.factors = factors;
    constraints = base.constraints;
    noises = base.noises;
    cautions = base.cautions;
    wordings = base.wordings;
    refutations = base.refutations;
    covariates = base.covariates;
    events = base.events;
    likelihoodOptimum = base.likelihoodOptimum;
    unpenalized = base.unpenalized;
    objectiveTerms = base.objectiveTerms;
    searches = base.searches;
    starts = base.starts;
    generators = base.generators;
    generative = base.generative;
    auxiliaries = base.auxiliaries;
    beliefs = base.beliefs;
    priors = base.priors;
    headlines = base.headlines;
    countedInBic = base.countedInBic;
    alsoWatched = base.alsoWatched;
    unlisted = base.unlisted;
    variables = base.variables;
  }

  Model withFactor(Labelled factor) {
    return new Model(
        this, blocks, observed, Stream.concat(factors.stream(), Stream.of(factor)).toList());
  }

  /**
   * Whether {@link #simulate} can draw the unknowns one after another. If not, sample {@link
   * #withoutData()}.
   */
  public boolean isGenerative() {
    return generative && factors.isEmpty();
  }

  /**
   * The model whose posterior is this one's prior. A parameter whose prior is improper is held at
   * 1.
   */
  public Model withoutData() {
    return new Model(
        this,
        blocks.stream()
            .map(
                block ->
                    block instanceof Unknown.Parameter parameter && !parameter.proper()
                        ? new Unknown.Fixed(block.names(), block.value(), 1)
                        : block)
            .toList(),
        List.of(),
        factors);
  }

  /** The posterior as a sampler sees it. Its draws are the {@link #unknowns()}. */
  public Target posterior() {
    return new Posterior(new JointDensity(declaration()));
  }

  /**
   * Searches the posterior for all its modes, and estimates each one's share. Chains seldom cross
   * between modes, and R-hat cannot see one that they all miss.
   */
  public Modes modes(long seed) {
    // The complement keeps these numbers apart from those of chains with the same seed.
    return new Modes(
        this, ModeSearch.of(new JointDensity(declaration()), Streams.of(~seed, 0, 1).get(0)));
  }

  /**
   * The mode of the parameters, with latent states and group effects integrated out by Laplace's
   * approximation, and standard errors by the delta method. The first start is the lowest point of
   * a search for all modes, and any others are random. Variables that use {@link
   * ModelBuilder#noise} are left out.
   */
  public Optimum optimize(int starts, long seed) {
    return optima(starts, seed).best();
  }

  /** The same as {@link #optimize}, with every mode that was found and its share. */
  public Optima optima(int starts, long seed) {
    if (starts < 1) {
      throw new IllegalArgumentException("a search needs at least one start");
    }
    return new Optimization(this, settled()).run(starts, seed);
  }

  /** The variables that use no noise. */
  List<Labelled> settled() {
    return variables.stream()
        .filter(block -> Collections.disjoint(noises, Node.inOrder(List.of(block.values()))))
        .toList();
  }

  /**
   * The optima that searches reach from some points, which are as {@link ModelBuilder#startFrom}
   * takes them. The lowest comes first, and repeats and failures are left out.
   */
  public List<Descent> descend(List<Map<String, Double>> points) {
    return Descent.from(this, points);
  }

  /** Whether {@link #optimize} leaves the priors out. */
  public boolean optimizesLikelihood() {
    return likelihoodOptimum;
  }

  JointDensity objective() {
    return new JointDensity(
        withFactor(new Labelled(List.of("the objective"), objectiveTerms.negate().node))
            .declaration(),
        block -> !likelihoodOptimum && !unpenalized.contains(Variables.base(block.names().get(0))));
  }

  /** What {@link #optimize} minimises, standing at these values of the unknowns. */
  public MarginalDensity marginal(ToDoubleFunction<String> start) {
    return new MarginalDensity(this, start);
  }

  /** The parameters that are estimated, with latent values and all that is fixed left out. */
  public List<String> estimatedParameters() {
    return freeParameters();
  }

  /**
   * One chain of draws of the unknowns, each moved along the line to a centre in the sampled
   * coordinates, so that this share of its distance is left.
   */
  public Draws shrunk(Draws unknowns, Draws centre, double share) {
    var joint = new JointDensity(declaration());
    Program.Frame natural = joint.unknowns().newFrame();
    Draws from = coordinates(centre);
    Draws to = coordinates(unknowns);
    double[] origin = from.names().stream().mapToDouble(name -> from.of(name)[0][0]).toArray();
    double[][] ends = to.names().stream().map(name -> to.of(name)[0]).toArray(double[][]::new);
    double[] x = origin.clone();
    double[] values = new double[unknowns().size()];
    double[][][] moved = new double[values.length][1][unknowns.iterations()];
    for (int i = 0; i < unknowns.iterations(); i++) {
      for (int k = 0; k < x.length; k++) {
        x[k] = origin[k] + share * (ends[k][i] - origin[k]);
      }
      natural.run(x, values);
      for (int k = 0; k < values.length; k++) {
        moved[k][0][i] = values[k];
      }
    }
    return new Draws(unknowns(), moved);
  }

  /** The unknowns that follow a process through time. */
  public List<String> states() {
    return blocks.stream()
        .filter(Unknown::isProcess)
        .flatMap(block -> block.names().stream())
        .toList();
  }

  /** The parameters, fixed ones too, and the latent states: all else follows from them. */
  public List<String> unknowns() {
    return blocks.stream().flatMap(block -> block.names().stream()).toList();
  }

  /** Everything that is reported for a draw, in order. */
  public List<String> variables() {
    return Labelled.names(variables);
  }

  /** The unknowns among the {@link #variables()} that a run keeps, but leaves out of its tables. */
  public List<String> unlisted() {
    return unlisted;
  }

  /** What {@link #derive} can also give, for figures and checks. */
  public List<String> auxiliaries() {
    return Labelled.names(auxiliaries);
  }

  /** Priors on quantities that are not parameters. */
  public Map<String, Prior> beliefs() {
    return beliefs;
  }

  /**
   * The posterior predictive: new values of the {@link #observations()} for each draw of the
   * unknowns.
   */
  public Optional<Draws> replicate(Draws unknowns, UniformRandomProvider random) {
    return replicate(unknowns, Integer.MAX_VALUE, random);
  }

  /** The same for at most so many observations of each kind, evenly spaced. */
  public Optional<Draws> replicate(Draws unknowns, int most, UniformRandomProvider random) {
    return observed.stream()
        .filter(each -> each.generator() != null)
        .map(
            each ->
                each.replicate(
                    most,
                    (block, names) ->
                        new Derivation(blocks, noises, List.of(block), names).over(unknowns),
                    random))
        .reduce(Draws::with);
  }

  /** The statements whose probabilities are reported. {@link #derive} gives each as 0 or 1. */
  public List<String> events() {
    return Labelled.names(events);
  }

  /** One of the {@link #events()} as it is shown to the user. */
  public String wording(String statement) {
    return wordings.getOrDefault(statement, statement);
  }

  /** The {@link #events()} that call the results into doubt, each with its advice. */
  public Map<String, String> cautions() {
    return cautions;
  }

  /** The {@link #cautions()} that void the results where they are more likely than not. */
  public Map<String, String> refutations() {
    return refutations;
  }

  /** The independent terms of the likelihood. {@link #derive} gives the logarithm of each. */
  public List<String> likelihoodTerms() {
    return Labelled.names(observed.stream().map(Observation::logLikelihood).toList());
  }

  /** The observed values, which BIC counts. */
  public List<String> observations() {
    return Labelled.names(observed.stream().map(Observation::data).toList());
  }

  /** The variables that decisions rest on, each with its meaning. */
  public Map<String, String> headlines() {
    return headlines;
  }

  /** The variables that must converge: the headlines, the free parameters and any group effects. */
  public List<String> watched() {
    Stream<String> free = estimated(block -> !block.isProcess());
    return Stream.of(headlines.keySet().stream(), free, alsoWatched.stream())
        .flatMap(each -> each)
        .distinct()
        .toList();
  }

  /**
   * Refuses an improper prior on any parameter but those named, for which the posterior is known to
   * exist.
   */
  public void requireProperPriors(Predicate<String> exempt) {
    priors.forEach(
        (name, prior) -> {
          if (!prior.isProper() && !exempt.test(name)) {
            throw InputException.atKey(
                "priors." + Variables.base(name),
                "a "
                    + prior.dist()
                    + " prior without both bounds can leave "
                    + name
                    + " with no posterior. Give it a lower and an upper bound.");
          }
        });
  }

  /** The prior of each parameter, as it is used. */
  public Map<String, Prior> priors() {
    return priors;
  }

  /** The parameters that BIC counts. */
  public List<String> countedInBic() {
    return countedInBic;
  }

  /** Every datum by name. Likelihoods of two models compare only if these are equal. */
  public Map<String, Double> data() {
    return declaration().values();
  }

  /**
   * The named variables, auxiliaries, events, likelihood terms or {@link #LOG_PRIOR}, for draws of
   * the unknowns.
   */
  public Draws derive(Draws unknowns, List<String> names) {
    List<Labelled> all = new ArrayList<>(variables);
    all.addAll(events);
    all.addAll(auxiliaries);
    observed.forEach(observation -> all.add(observation.logLikelihood()));
    if (names.contains(LOG_PRIOR)) {
      all.add(new Labelled(List.of(LOG_PRIOR), logPrior()));
    }
    return new Derivation(blocks, noises, all, names).over(unknowns);
  }

  /**
   * Any expression in the unknowns, for one chain of draws of them.
   *
   * @param quantities makes it from so many standard normals, which are new for each draw
   * @return for each of its elements, the values in the draws; NaN where one is not finite
   */
  public List<Expr> evaluate(
      Draws unknowns, int normals, UnaryOperator<Expr> quantities, UniformRandomProvider random) {
    IntFunction<List<String>> numbered =
        count -> IntStream.range(0, count).mapToObj(i -> "#" + i).toList();
    Unknown noise = Unknowns.deviations(numbered.apply(normals));
    Expr values = quantities.apply(new Expr(noise.value()));
    List<String> names = numbered.apply(values.size());
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    Draws drawn =
        new Derivation(
                Stream.concat(blocks.stream(), Stream.of(noise)).toList(),
                noises,
                List.of(new Labelled(names, values.node)),
                names)
            .over(
                unknowns.with(
                    new Draws(
                        noise.names(),
                        Stream.generate(
                                () ->
                                    new double[][] {
                                      normal.samples(unknowns.iterations()).toArray()
                                    })
                            .limit(normals)
                            .toArray(double[][][]::new))));
    return names.stream().map(name -> Expr.of(drawn.of(name)[0])).toList();
  }

  /**
   * The points at which {@link #posterior()} reports these draws. Each coordinate has the name of
   * its unknown, and is NaN where a value has been rounded onto its bound.
   */
  public Draws coordinates(Draws unknowns) {
    List<Labelled> coordinates = new ArrayList<>();
    for (Unknown block : blocks) {
      if (block instanceof Unknown.Free free) {
        coordinates.add(
            new Labelled(
                free.coordinates().names(),
                free.coordinates().transform().coordinate(free.value())));
      }
    }
    return new Derivation(blocks, noises, coordinates, Labelled.names(coordinates)).over(unknowns);
  }

  /**
   * One random draw of every unknown, and of every observation that is not in a group, by name.
   * Unknowns that are given keep their values: none makes a prior predictive draw, and a posterior
   * draw a posterior predictive one.
   */
  public Map<String, Double> simulate(Map<String, Double> given, UniformRandomProvider random) {
    return new Simulation(this, given, random).run();
  }

  private List<Labelled> unreported(List<Labelled> reported) {
    Set<String> named = Set.copyOf(Labelled.names(reported));
    List<Labelled> rest = new ArrayList<>();
    for (Unknown block : blocks) {
      List<String> names = block.names();
      int[] own =
          IntStream.range(0, names.size()).filter(i -> !named.contains(names.get(i))).toArray();
      if (own.length > 0) {
        rest.add(
            new Labelled(
                Arrays.stream(own).mapToObj(names::get).toList(), block.value().select(own)));
      }
    }
    return rest;
  }

  private Node logPrior() {
    Node total = Node.constant(0);
    for (Unknown block : blocks) {
      if (block instanceof Unknown.Parameter parameter && parameter.proper()) {
        total = total.plus(parameter.logDensity().sum());
      }
    }
    return total;
  }

  /** The free elements of these parameters, which may be named whole or by element. */
  private List<String> free(List<String> parameters) {
    BiPredicate<String, String> names =
        (given, element) -> given.equals(element) || given.equals(Variables.base(element));
    List<String> known =
        Stream.concat(priors.keySet().stream(), freeParameters().stream()).toList();
    for (String given : parameters) {
      if (known.stream().noneMatch(element -> names.test(given, element))) {
        throw new IllegalArgumentException(
            "countInBic names "
                + given
                + ", which is not one of the parameters: "
                + String.join(", ", known.stream().map(Variables::base).distinct().toList()));
      }
    }
    return freeParameters().stream()
        .filter(element -> parameters.stream().anyMatch(given -> names.test(given, element)))
        .toList();
  }

  private List<String> freeParameters() {
    return estimated(block -> !(block instanceof Unknown.Latent)).toList();
  }

  /** The elements of some blocks, without any that are fixed or follow from the others. */
  private Stream<String> estimated(Predicate<Unknown> chosen) {
    return blocks.stream()
        .filter(chosen)
        .flatMap(
            block ->
                block instanceof Unknown.Free free
                    ? free.coordinates().names().stream()
                    : Stream.empty());
  }

  private Map<Node, Node> standIns() {
    Map<Node, Node> standIns = new HashMap<>();
    observed.forEach(
        each ->
            each.standIn().ifPresent(terms -> standIns.put(each.logLikelihood().values(), terms)));
    return standIns;
  }

  Declaration declaration() {
    return new Declaration(
        blocks,
        Stream.concat(covariates.stream(), observed.stream().map(Observation::data)).toList(),
        Stream.concat(observed.stream().map(Observation::logLikelihood), factors.stream()).toList(),
        standIns(),
        constraints,
        searches,
        starts);
  }
}
