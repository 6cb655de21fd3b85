package org.broadbill.core.internal.compiler;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.laplace.Basin;
import org.broadbill.core.internal.laplace.Landscape;
import org.broadbill.core.internal.laplace.Multistart;

/** A finished search for the modes of a density. One thread at a time may use it. */
public final class ModeSearch {
  public final Laplace laplace;
  public final Landscape landscape;
  final List<Basin> basins;
  private final Multistart survey;
  private final UniformRandomProvider random;

  public ModeSearch(Laplace laplace, Multistart survey, UniformRandomProvider random) {
    this(laplace, survey, survey.basins(), random);
  }

  private ModeSearch(
      Laplace laplace, Multistart survey, List<Basin> basins, UniformRandomProvider random) {
    this.laplace = laplace;
    this.survey = survey;
    this.random = random;
    this.basins = basins;
    landscape = Landscape.of(laplace.marginal, basins, random);
  }

  public static ModeSearch of(JointDensity joint, UniformRandomProvider random) {
    Laplace laplace = new Laplace(joint);
    return new ModeSearch(laplace, laplace.search(random), random);
  }

  /** With the mode that a point lies in, however slight it is. */
  public ModeSearch including(double[] point) {
    return new ModeSearch(laplace, survey, survey.basinsWith(point), random);
  }

  public boolean foundSeveral() {
    return landscape.peaks().size() > 1;
  }

  /** The largest mode, with the latent values at their conditional mode. */
  public Optional<double[]> first() {
    return landscape.peaks().stream().findFirst().map(peak -> peak.end().point());
  }
}
