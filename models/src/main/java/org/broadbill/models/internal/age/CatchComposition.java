package org.broadbill.models.internal.age;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.ResidualTerm;
import org.broadbill.models.internal.age.input.AgeInputs;
import org.broadbill.models.internal.age.input.Fishery;

/** The catch at age, of which only each year's composition is fitted. */
public final class CatchComposition {
  private final Dimension year;
  private final Dimension age;
  private final Covariance VC;
  private final Expr expected;

  /** Declares X(C[y,.]) ~ multivariate normal(X(Chat[y,.]), VC), for Baranov's catches Chat. */
  CatchComposition(
      ModelBuilder model, AgeInputs inputs, Population stock, StandardisedTerms residuals) {
    Fishery fishery = inputs.data().fishery();
    year = Dimension.of("year", fishery.catchYears());
    age = stock.age();
    VC = Covariance.declare(model, inputs.options().catchLogits(), inputs.priors().catchLogits());

    Expr observed = X(fishery.catches());
    expected = X(stock.catches().on(year));
    ConditionalNormal each = VC.conditional(observed, expected);
    model.observeGroups(
        "catch_logit",
        observed.along(year, VC.age()),
        each.logDensity().sum(VC.age()),
        Normal.of(expected, VC.sd()));
    residuals.add("logit", ResidualTerm.Kind.OBSERVED, "Catch composition", each);
  }

  /** The continuation-ratio logit: X(c)[a] = ln c[a] - ln(c[a+1] + ... + c[A]). */
  private Expr X(Expr c) {
    Expr older = c.tailSums(age.butFirst()).relabel(age.butFirst(), age.butLast());
    return c.on(age.butLast()).log().minus(older.log());
  }

  /** New logits by age and year, at one draw of the model's unknowns. */
  public Expr drawLogits(Model model, Draws unknowns, UniformRandomProvider random) {
    UnaryOperator<Expr> logits = normals -> VC.colour(normals.along(VC.age(), year), expected);
    List<Expr> drawn = model.evaluate(unknowns, expected.size(), logits, random);
    return Expr.of(drawn.stream().mapToDouble(each -> each.values()[0]).toArray())
        .along(VC.age(), year);
  }

  /** The inverse of X: each age takes its share of what the younger ones leave. */
  public Expr shares(Expr logits) {
    Expr left = logits.softplus().runningSums(age.butLast()).negate().exp();
    Expr reaching = Expr.join(age, Expr.of(1), left.relabel(age.butLast(), age.butFirst()));
    return reaching.times(Expr.join(age, logits.logistic(), Expr.of(1)));
  }
}
