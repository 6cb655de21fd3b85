package org.broadbill.models.internal.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.Reproducible;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Policy.Basis;
import org.broadbill.core.model.Policy.Kind;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Projection.Noise;
import org.broadbill.core.model.Projection.Year;
import org.junit.jupiter.api.Test;

class ProjectorTest {
  private static final Noise NONE = new Noise(false, 0);
  private static final Draws TWO = new Draws(List.of("B"), new double[][][] {{{100, 20}}});

  /** Catches B (1 - e^-F), and comes back each year to its first size times its error. */
  private record Pond(Expr size, Expr error) implements ProjectedStock {
    Expr biomass() {
      return size.times(error.exp());
    }

    @Override
    public Expr status() {
      return biomass().over(50);
    }

    @Override
    public PolicyBases bases() {
      return new PolicyBases(Expr.of(4), Expr.of(0.1), Expr.of(10), Expr.of(0.2));
    }

    @Override
    public Expr catchAt(Expr F) {
      return biomass().times(Expr.of(1).minus(F.negate().exp()));
    }

    @Override
    public double highestLevel() {
      return 3;
    }

    @Override
    public FishedYear fishedAt(Expr F) {
      return new FishedYear(
          catchAt(F),
          biomass(),
          status(),
          F,
          F,
          Map.of(),
          e -> new Pond(size, e.after(error, Expr.of(0.5))));
    }
  }

  private static Projector projector(Projection.Plan plan, Expr size) {
    var pond = new Pond(size, Expr.of(0));
    return new Projector(2000, plan, pond.fishedAt(Expr.of(0.1)), Optional.of(pond));
  }

  private static Year under(Kind kind, double value, Basis basis, double trigger) {
    return projector(
            Projection.Plan.of(List.of(new Policy(kind, value, basis, trigger, 0)), NONE),
            Expr.ofDraws(TWO, "B"))
        .overDraws(TWO, Reproducible.random(1))
        .get(1);
  }

  @Test
  void aCatchIsTakenInFullOrElseAtTheHighestLevel() {
    Year year = under(Kind.CATCH, 30, Basis.ABSOLUTE, 0);
    assertThat(year.year()).isEqualTo(2001);
    assertThat(year.taken().values()[0]).isEqualTo(30);
    assertThat(year.taken().values()[1]).isCloseTo(20 * (1 - Math.exp(-3)), within(1e-12));
    assertThat(year.pressure().values())
        .containsExactly(new double[] {-Math.log(0.7), 3}, within(1e-9));
  }

  @Test
  void aPolicyMultipliesItsBasisAndARuleLowersItBelowTheTrigger() {
    assertThat(under(Kind.CATCH, 2, Basis.RECENT, 0).wanted().values()).containsOnly(8);
    assertThat(under(Kind.CATCH, 0.5, Basis.MSY, 0).wanted().values()).containsOnly(5);
    assertThat(under(Kind.RATE, 3, Basis.RECENT, 0).pressure().values()).containsOnly(3 * 0.1);
    assertThat(under(Kind.RATE, 1, Basis.MSY, 1).pressure().values())
        .containsExactly(new double[] {0.2, 0.08}, within(1e-12));
  }

  @Test
  void theStatusQuoOfThePoliciesIsTheLastInterimYear() {
    var half = new Policy(Kind.RATE, 0.5, Basis.LAST, 0, 0);
    var opening = new Policy(Kind.RATE, 0.8, Basis.ABSOLUTE, 0, 0);
    var plan =
        new Projection.Plan(
            Optional.of(opening), List.of(half), List.of(half, half), NONE, List.of());

    assertThat(projector(plan, Expr.of(100)).overDraws(TWO, Reproducible.random(1)))
        .extracting(year -> year.otherValues(1).get("H")[0])
        .containsExactly(0.8, 0.4, 0.2, 0.2);
  }

  @Test
  void errorsSettleAtTheirSdAndAutocorrelation() {
    Draws many = new Draws(List.of("B"), new double[1][1][20_000]);
    List<Year> years = projector(noisy(12), Expr.of(1)).overDraws(many, Reproducible.random(2));
    Expr last = years.get(12).biomass().log();
    Expr before = years.get(11).biomass().log();
    assertThat(last.square().sum().values()[0] / 20_000).isCloseTo(0.25, within(0.01));
    assertThat(last.times(before).sum().values()[0] / 20_000).isCloseTo(0.15, within(0.01));
  }

  @Test
  void aModelsOwnExpressionsGiveWhatItsDrawsGive() {
    ModelBuilder model = new ModelBuilder();
    Expr B = model.parameter("B", Domain.POSITIVE, Prior.gamma(2, 0.1));
    List<Year> direct =
        projector(noisy(3), Expr.ofDraws(TWO, "B")).overDraws(TWO, Reproducible.random(3));
    List<Year> derived =
        projector(noisy(3), B).overUnknowns(model.build(), TWO, Reproducible.random(3));
    for (int t = 0; t <= 3; t++) {
      for (int part = 0; part < 5; part++) {
        assertThat(derived.get(t).values(2).get(part))
            .containsExactly(direct.get(t).values(2).get(part), within(1e-8));
      }
    }
  }

  private static Projection.Plan noisy(int years) {
    return Projection.Plan.of(
        Collections.nCopies(years, new Policy(Kind.CATCH, 0.5, Basis.ABSOLUTE, 0, 0)),
        new Noise(true, 0.6));
  }
}
