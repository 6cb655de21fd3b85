package org.broadbill.models.internal.bugs.unroll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.input.Shaped;
import org.broadbill.models.internal.bugs.input.Statement;
import org.broadbill.models.internal.bugs.input.Syntax;
import org.broadbill.models.internal.bugs.scalar.Belief;
import org.broadbill.models.internal.bugs.scalar.DensityTerm;
import org.broadbill.models.internal.bugs.scalar.Law;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Primitive;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.scalar.Variate;

/** Turns each relation with ~ into unknowns, or into a term of the likelihood. */
final class Stochastics {
  private static final Scalar ZERO = Scalar.of(0);
  private static final Scalar HALF = Scalar.of(0.5);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Those that are built from other distributions. */
  private static final Set<String> BUILT = Set.of("dinterval", "dscaled.gamma", "dscaled.wishart");

  final List<Variate> variates = new ArrayList<>();
  final List<DensityTerm> evidence = new ArrayList<>();

  /** One for each place. */
  final Map<Place, String> warnings = new LinkedHashMap<>();

  private final ToDoubleFunction<String> starts;

  /** Takes where each unknown is to start, or NaN. */
  Stochastics(ToDoubleFunction<String> starts) {
    this.starts = starts;
  }

  /**
   * A relation whose right side has been worked out.
   *
   * @param limits the lower and the upper, which are infinite if it has none
   */
  record Stated(
      Maker on, Statement.Stochastic relation, List<Tensor> arguments, List<Scalar> limits) {
    String law() {
      return Laws.usual(relation.law().function());
    }

    Shaped shape() {
      if (law().equals("dscaled.wishart") && !arguments.isEmpty()) {
        return Shaped.of(arguments.get(0).size(), arguments.get(0).size()).dropped();
      }
      return JointLaws.hasDensity(law()) ? JointLaws.shape(law(), arguments) : Shaped.SCALAR;
    }
  }

  static void requireKnown(Syntax.Call law) {
    String name = Laws.usual(law.function());
    if (name.equals("dsum")) {
      throw law.place()
          .fault(
              "dsum is not available. Define the last part as the total less the others, and put its density in by the zeros trick.");
    }
    if (!Laws.names().contains(name) && !JointLaws.hasDensity(name) && !BUILT.contains(name)) {
      Set<String> known = new TreeSet<>(Laws.names());
      known.addAll(JointLaws.NAMES);
      known.addAll(BUILT);
      throw law.place()
          .fault("there is no distribution %s here. %s", name, Wording.suggest(name, known));
    }
  }

  /** Takes the node's name, and those and the data of its elements, and gives their values. */
  List<Scalar> declare(Stated stated, String node, List<String> names, double[] data) {
    Maker on = stated.on;
    String law = stated.law();
    long missing = Arrays.stream(data).filter(Double::isNaN).count();
    if (stated.relation.limits().isPresent() && !Laws.names().contains(law)) {
      throw stated
          .relation
          .limits()
          .get()
          .place()
          .fault("%s cannot be given bounds. Remove them.", law);
    }
    if (Laws.names().contains(law) || law.equals("dcat")) {
      return List.of(single(stated, Laws.of(law, on, stated.arguments), node, data[0]));
    }
    if (law.equals("dinterval")) {
      return List.of(interval(on, stated.arguments, node, data[0]));
    }
    if (missing == 0 && JointLaws.hasDensity(law)) {
      return observeJoint(stated, node, names, data);
    }
    if (law.startsWith("dmnorm")) {
      var normal = JointLaws.Conditionals.of(law, on, stated.arguments);
      List<Scalar> values = new ArrayList<>();
      names.forEach(
          name -> values.add(single(stated, normal.after(values), name, data[values.size()])));
      return values;
    }
    if (missing < data.length) {
      throw on.place()
          .fault(
              "%s cannot be partly NA, or be observed like this. Give all of its values or none.",
              law);
    }
    return unknownJoint(on, law, stated.arguments, names);
  }

  private Scalar single(Stated stated, Belief whole, String name, double datum) {
    Maker on = stated.on;
    boolean truncates =
        stated.relation.limits().map(Statement.Stochastic.Limits::truncate).orElse(true);
    boolean fixed = whole.arguments().stream().allMatch(Scalar::isConstant);
    Belief cut = whole.within(on, stated.limits.get(0), stated.limits.get(1));
    cut.requirePossible(on);
    if (!Double.isNaN(datum)) {
      return observe(on, truncates || fixed ? cut : whole, name, datum);
    }
    if (truncates || fixed || !cut.isCut()) {
      return unknown(on, cut, name);
    }
    warnings.putIfAbsent(
        on.place(),
        on.place()
            .says(
                name,
                "I(,) on a distribution with unknown parameters is taken as WinBUGS takes it, as censoring: the density is not scaled back to 1, and JAGS would refuse it. To truncate, write T(,)."));
    evidence.add(DensityTerm.factor(on.place(), name, cut.logMass(on), List.of()));
    return unknown(on, cut, name);
  }

  private Scalar unknown(Maker on, Belief belief, String name) {
    return unknowns(on, belief, List.of(name)).get(0);
  }

  private List<Scalar> unknowns(Maker on, Belief belief, List<String> names) {
    var variate =
        new Variate(
            on, names, belief, names.size() == 1 ? starts.applyAsDouble(names.get(0)) : Double.NaN);
    variates.add(variate);
    return variate.values;
  }

  private Scalar observe(Maker on, Belief belief, String name, double datum) {
    Law law = belief.law();
    Scalar x = Scalar.of(datum);
    List<Scalar> margins = belief.margins(on, List.of(x));
    boolean open =
        !belief.hasZero() && Set.of(Law.LOGNORMAL, Law.WEIBULL, Law.GAMMA, Law.BETA).contains(law);
    if (law == Law.POISSON && datum % 1 != 0) {
      warnings.putIfAbsent(
          on.place(),
          on.place()
              .says(
                  name,
                  "a count is not a whole number. Its factorial is taken from the gamma function."));
    } else if (law.isDiscrete() && datum % 1 != 0) {
      throw on.place()
          .fault(
              "its value is %s, and this distribution has only whole numbers. Round it, or choose another.",
              Wording.exact(datum));
    }
    if (Double.isInfinite(datum)
        || margins.stream().anyMatch(Scalar::isConstant)
        || (open && (datum == 0 || (law == Law.BETA && datum == 1)))) {
      throw on.place()
          .fault(
              "its value, %s, is one that this distribution cannot give. Correct it, or write NA.",
              datum);
    }
    Scalar density = belief.logDensity(on, List.of(x));
    Optional<Scalar> wall =
        law == Law.BINOMIAL && belief.arguments().get(1).is(1)
            ? wall(on, belief.arguments().get(0), datum)
            : Optional.empty();
    add(
        new DensityTerm(
            on.place(),
            name,
            Map.of(name, datum),
            wall.isPresent() ? ZERO : density,
            wall.map(List::of).orElse(margins),
            Optional.of(belief).filter(given -> law != Law.FLAT)));
    return x;
  }

  /**
   * The ones trick with a step is a constraint, which the samplers follow better than a density of
   * 0.
   */
  private static Optional<Scalar> wall(Maker on, Scalar chance, double datum) {
    boolean negated = chance.is(Primitive.SUBTRACT) && chance.operands().get(0).is(1);
    Scalar test = negated ? chance.operands().get(1) : chance;
    return test.is(Primitive.LESS)
        ? Optional.of(
            margin(on, test.operands().get(0), test.operands().get(1), (datum == 1) != negated))
        : Optional.empty();
  }

  /** That a is below b, or is not. Whole numbers can tie, so "below" must exclude that. */
  private static Scalar margin(Maker on, Scalar a, Scalar b, boolean below) {
    return below ? on.plus(on.minus(b, a), -Double.MIN_NORMAL) : on.minus(a, b);
  }

  /** It counts the cuts below its first argument. An observed count bounds that. */
  private Scalar interval(Maker on, List<Tensor> x, String name, double datum) {
    Functions.requireCount(on, "dinterval", x, 2);
    Scalar t = x.get(0).single(on.place());
    List<Scalar> cuts = x.get(1).vector(on.place());
    if (Double.isNaN(datum)) {
      return on.sum(cuts.stream().map(cut -> on.less(cut, t)).toList());
    }
    if (datum % 1 != 0 || datum < 0 || datum > cuts.size()) {
      throw on.place()
          .fault(
              "its value is %s, and must count from 0 to %s cuts. Correct it.", datum, cuts.size());
    }
    Scalar lower = datum == 0 ? Scalar.of(-INFINITY) : cuts.get((int) datum - 1);
    Scalar upper = datum == cuts.size() ? Scalar.of(INFINITY) : cuts.get((int) datum);
    Variate censored = t.variate();
    if (censored != null
        && lower.isConstant()
        && upper.isConstant()
        && censored.belief().law() != Law.CATEGORICAL
        && !censored.belief().law().isJoint()) {
      Scalar least =
          censored.belief().law().isDiscrete() ? Scalar.of(Math.floor(lower.value()) + 1) : lower;
      add(
          new DensityTerm(
              on.place(),
              name,
              Map.of(name, datum),
              censored.censor(on, least, upper),
              List.of(),
              Optional.empty()));
    } else {
      List<Scalar> margins = new ArrayList<>();
      Stream.of(lower)
          .filter(cut -> !cut.isEndless())
          .forEach(cut -> margins.add(margin(on, cut, t, true)));
      Stream.of(upper)
          .filter(cut -> !cut.isEndless())
          .forEach(cut -> margins.add(margin(on, cut, t, false)));
      add(DensityTerm.factor(on.place(), name, ZERO, margins));
    }
    return Scalar.of(datum);
  }

  private List<Scalar> observeJoint(Stated stated, String node, List<String> names, double[] data) {
    Maker on = stated.on;
    List<Scalar> x = Arrays.stream(data).mapToObj(Scalar::of).toList();
    List<Scalar> margins = new ArrayList<>();
    if (stated.law().equals("dmulti")) {
      margins.addAll(JointLaws.of("dmulti", on, stated.arguments).margins(on, x));
      Scalar excess = on.minus(on.sum(x), stated.arguments.get(1).at(0));
      if (Arrays.stream(data).anyMatch(count -> count < 0 || count % 1 != 0)
          || (excess.isConstant() && !excess.is(0))) {
        throw on.place()
            .fault(
                "its counts must be whole numbers that add up to the total. Correct them, or the total.");
      }
      margins.add(on.times(on.abs(excess), -1));
    }
    if (stated.law().equals("ddirch") && !stated.arguments.isEmpty()) {
      for (int k = 0; k < data.length; k++) {
        if (data[k] < 0 || (data[k] == 0) != stated.arguments.get(0).at(k).is(0)) {
          throw on.place()
              .fault(
                  "%s is %s, which ddirch cannot give. Pool it with its neighbour, or use dmulti.",
                  names.get(k), data[k]);
        }
      }
    }
    Map<String, Double> byName = new LinkedHashMap<>();
    names.forEach(name -> byName.put(name, data[byName.size()]));
    add(
        new DensityTerm(
            on.place(),
            node,
            byName,
            JointLaws.logDensity(stated.law(), on, x, stated.arguments),
            margins,
            Optional.empty()));
    return x;
  }

  private List<Scalar> unknownJoint(Maker on, String law, List<Tensor> x, List<String> names) {
    if (law.equals("dnormmix")) {
      Functions.requireCount(on, law, x, 3);
      Scalar part = unknown(on, Laws.of("dcat", on, x.subList(2, 3)), helper("part", names.get(0)));
      List<Tensor> chosen =
          x.subList(0, 2).stream()
              .map(
                  each ->
                      Tensor.of(
                          on.apply(
                              Primitive.SELECT,
                              Stream.concat(Stream.of(part), each.values().stream()).toList())))
              .toList();
      return unknowns(on, Laws.of("dnorm", on, chosen), names);
    }
    if (law.startsWith("dscaled")) {
      return scaled(on, law, x, names);
    }
    Belief belief = JointLaws.of(law, on, x);
    if (belief.law() == Law.DIRICHLET) {
      return shares(on, belief.arguments(), names);
    }
    return unknowns(on, belief, names);
  }

  /** One whose weight is 0 is fixed there. */
  private List<Scalar> shares(Maker on, List<Scalar> weights, List<String> names) {
    int[] free = IntStream.range(0, names.size()).filter(k -> !weights.get(k).is(0)).toArray();
    if (free.length == 0) {
      throw on.place().fault("all the weights of this ddirch are 0. Give some that are above.");
    }
    Belief belief = Belief.of(Law.DIRICHLET, Arrays.stream(free).mapToObj(weights::get).toList());
    belief.requirePossible(on);
    List<Scalar> drawn =
        free.length == 1
            ? List.of(Scalar.of(1))
            : unknowns(on, belief, Arrays.stream(free).mapToObj(names::get).toList());
    return ArrayFunctions.each(
        names.size(), k -> weights.get(k).is(0) ? ZERO : drawn.get(Arrays.binarySearch(free, k)));
  }

  /** A Wishart about gammas, which gives each SD a half-t prior (Huang and Wand 2013). */
  private List<Scalar> scaled(Maker on, String law, List<Tensor> x, List<String> names) {
    Functions.requireCount(on, law, x, 2);
    List<Scalar> s =
        law.equals("dscaled.gamma")
            ? List.of(x.get(0).single(on.place()))
            : x.get(0).vector(on.place());
    Scalar df = x.get(1).single(on.place());
    int p = s.size();
    List<Scalar> rates =
        ArrayFunctions.each(
            p,
            k -> {
              Belief gamma =
                  Laws.of(
                      "dgamma",
                      on,
                      List.of(Tensor.of(HALF), Tensor.of(on.power(s.get(k), Scalar.of(-2)))));
              return on.times(df, unknown(on, gamma, helper("rate", names.get(k * (p + 1)))));
            });
    if (p == 1) {
      return unknowns(
          on,
          Laws.of("dgamma", on, List.of(Tensor.of(on.times(df, 0.5)), Tensor.of(rates.get(0)))),
          names);
    }
    var R =
        new Tensor(
            Shaped.of(p, p),
            ArrayFunctions.each(
                p * p, i -> i % (p + 1) == 0 ? on.times(rates.get(i / p), 2) : ZERO));
    return unknowns(
        on, JointLaws.of("dwish", on, List.of(R, Tensor.of(on.plus(df, p - 1)))), names);
  }

  /** No name in a model has a space. */
  private static String helper(String what, String of) {
    return what + " of " + of;
  }

  private void add(DensityTerm term) {
    Scalar density = term.logDensity();
    if ((density.isConstant() && !Double.isFinite(density.value()))
        || term.margins().stream()
            .anyMatch(margin -> margin.isConstant() && !(margin.value() >= 0))) {
      throw term.place()
          .fault(
              "its value is impossible under this distribution, whatever the unknowns are. Check it, and the data that the distribution uses.");
    }
    evidence.add(term);
  }
}
