package org.broadbill.core.internal.compiler;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.guided.Guidable;
import org.broadbill.core.internal.guided.StateSpace;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.laplace.Ladder;
import org.broadbill.core.internal.sampler.Approximable;
import org.broadbill.core.internal.sampler.Constrained;
import org.jspecify.annotations.Nullable;

/** A model compiled for sampling. */
public final class Posterior implements Target, Approximable, Guidable {
  private final JointDensity joint;
  private final Program value;
  private final Program gradient;
  private final Program report;
  private final StartingPoints start;

  /** Null if each run is to search for itself. */
  private final @Nullable ModeSearch found;

  public Posterior(JointDensity joint) {
    this(joint, List.of(), new StartingPoints(joint), null);
  }

  public Posterior(JointDensity joint, ModeSearch found) {
    this(joint, List.of(), found.laplace.starts, found);
  }

  private Posterior(
      JointDensity joint, List<LatentMap> maps, StartingPoints start, @Nullable ModeSearch found) {
    this.joint = joint;
    this.start = start;
    this.found = found;
    Node total = joint.uncut;
    List<Node> cut = List.of(joint.cut);
    List<Node> reported =
        joint.inCoordinates(joint.declared.blocks().stream().map(Unknown::value).toList());
    for (LatentMap map : maps) {
      total = map.density(total);
      cut = map.apply(cut);
      reported = map.apply(reported);
    }
    Kernels kernels = Kernels.fastest();
    List<Node> inputs = joint.inputs();
    List<Node> terms = List.of(total, cut.get(0));
    value = Program.compile(inputs, terms, kernels);
    gradient =
        Program.compile(
            inputs,
            Stream.concat(terms.stream(), Graphs.gradient(total, inputs).stream()).toList(),
            kernels);
    report = Program.compile(inputs, reported, kernels);
  }

  @Override
  public synchronized Optional<AboutMode> aboutMode(UniformRandomProvider random, Aid aid) {
    ModeSearch modes = modes(random);
    return modes
        .first()
        .map(
            mode ->
                new AboutMode(
                    mode,
                    aid == Aid.MAPS ? mapped(mode) : Optional.empty(),
                    aid == Aid.LADDER ? Ladder.at(modes.laplace.marginal, mode) : Optional.empty(),
                    modes.foundSeveral()));
  }

  @Override
  public Optional<String> obstacle() {
    return ChainRoles.obstacle(joint);
  }

  @Override
  public synchronized StateSpace stateSpace(UniformRandomProvider random) {
    return StateSpaces.of(modes(random));
  }

  private ModeSearch modes(UniformRandomProvider random) {
    return found != null ? found : ModeSearch.of(joint, random);
  }

  @Override
  public boolean prefersSparse() {
    return joint.free.stream().anyMatch(Unknown.Path.class::isInstance);
  }

  @Override
  public Optional<int[]> coarse() {
    IntStream.Builder coarse = IntStream.builder();
    for (Unknown.Free block : joint.free) {
      int count =
          block.coordinates().transform() instanceof Bridges walk
              ? walk.knots()
              : joint.input(block).size();
      IntStream.range(joint.offset(block), joint.offset(block) + count).forEach(coarse);
    }
    return Optional.of(coarse.build().toArray()).filter(some -> some.length < dimension());
  }

  /** With every map that the model's declarations allow. */
  public Optional<Mapped> mapped(double[] mode) {
    List<LatentMap> ofStates = StateMap.of(joint, mode);
    List<LatentMap> maps =
        Stream.concat(ofStates.stream(), EffectsMap.of(joint, this, mode).stream()).toList();
    if (maps.isEmpty()) {
      return Optional.empty();
    }
    List<Node> toPlain = joint.inputs();
    List<Node> fromPlain = joint.inputs();
    for (int i = 0; i < maps.size(); i++) {
      toPlain = maps.get(i).apply(toPlain);
      fromPlain = maps.get(maps.size() - 1 - i).undo(fromPlain);
    }
    Kernels kernels = Kernels.fastest();
    return Optional.of(
        new Mapped(
            new Posterior(joint, maps, start, null),
            Program.compile(joint.inputs(), fromPlain, kernels),
            Program.compile(joint.inputs(), toPlain, kernels),
            !ofStates.isEmpty()));
  }

  @Override
  public int dimension() {
    return joint.dimension();
  }

  @Override
  public List<String> names() {
    return joint.declared.unknowns();
  }

  @Override
  public boolean hasGradient() {
    return true;
  }

  @Override
  public Evaluator newEvaluator() {
    return new Frames();
  }

  /** The memory of one chain. */
  private final class Frames implements Evaluator, Constrained {
    private final Program.Frame valueFrame = value.newFrame();
    private final Program.Frame gradientFrame = gradient.newFrame();
    private final Program.Frame reportFrame = report.newFrame();

    @Override
    public double logDensity(double[] x) {
      valueFrame.run(x);
      return possible(valueFrame.scalar(0) + valueFrame.scalar(1));
    }

    @Override
    public double logDensity(double[] x, double[] slope) {
      gradientFrame.run(x);
      gradientFrame.read(2, slope);
      return possible(gradientFrame.scalar(0) + gradientFrame.scalar(1));
    }

    @Override
    public double uncutLogDensity() {
      return possible(gradientFrame.scalar(0));
    }

    @Override
    public void report(double[] x, double[] values) {
      reportFrame.run(x, values);
    }

    @Override
    public void start(UniformRandomProvider random, double[] x) {
      System.arraycopy(start.random(random, 1), 0, x, 0, x.length);
    }

    @Override
    public String explain(double[] x) {
      return joint.explain(x);
    }
  }

  /** Overflow can leave NaN or infinity where the density is in truth vanishingly small. */
  private static double possible(double logDensity) {
    return Double.isFinite(logDensity) ? logDensity : Double.NEGATIVE_INFINITY;
  }
}
