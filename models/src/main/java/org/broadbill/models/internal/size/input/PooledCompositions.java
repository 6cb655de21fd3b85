package org.broadbill.models.internal.size.input;

import java.util.List;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;

/** The samples of one series that have the same bins after pooling. */
public record PooledCompositions(
    String name,
    Composition.Series series,
    Sizes bins,
    SizeAssumptions.Likelihood likelihood,
    List<Composition> samples) {
  /** Its name, as the first label of its variables. */
  public Dimension label() {
    return Dimension.of("series", List.of(name));
  }

  public Dimension years() {
    return Dimension.of("year", samples.stream().map(Composition::year).toList());
  }

  /** The sample sizes. */
  public Expr N() {
    return Expr.of(samples.stream().mapToDouble(Composition::sampleSize).toArray()).along(years());
  }

  /** The observed shares. */
  public Expr o() {
    Dimension years = years();
    return years.stack(i -> samples.get(years.position(i)).shares()).along(bins.size(), years);
  }

  /** The shares of all samples together, each counting by its size. */
  public Expr overall(Expr shares) {
    return shares.times(N().over(N().sum())).sum(years()).along(label(), bins.size());
  }

  /** A pooled bin counts at its middle. */
  public Expr meanSize(Expr shares) {
    return shares.times(bins.x()).sum(bins.size()).along(label(), years());
  }
}
