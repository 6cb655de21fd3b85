package org.broadbill.models.internal.size.input;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.model.Expr;

/** The shares of one sample in its bins, which are made of whole classes. */
public record Composition(Series series, int year, double sampleSize, Sizes bins, Expr shares) {
  /** In the order of Gmacs' codes. */
  public enum Shell {
    ALL,
    NEW,
    OLD
  }

  /** What is sampled. */
  public record Series(String fleet, Sex sex, CatchType type, Shell shell) {
    String name() {
      return type.nameOf(fleet, sex)
          + (shell == Shell.ALL ? "" : shell == Shell.NEW ? " new shell" : " old shell");
    }
  }

  /** The label of the bin in which the running total reaches a share. */
  public String quantile(double share) {
    double below = shares.runningSums(bins.size()).below(share).sum().values()[0];
    return bins.size().labels().get((int) below);
  }

  /** With all below one size in one bin, and all from another on in one bin. */
  Composition pooled(double below, double from) {
    List<Double> edges = new ArrayList<>(bins.edges());
    edges.subList(1, edges.size() - 1).removeIf(edge -> edge < below || edge > from);
    Sizes wider = Sizes.of(edges);
    return new Composition(
        series, year, sampleSize, wider, shares.sumBy(Blocks.of(bins.size(), wider.size())));
  }
}
