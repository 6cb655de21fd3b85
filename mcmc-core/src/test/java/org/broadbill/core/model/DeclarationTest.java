package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.broadbill.core.model.Domain.REAL;

import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A programmer's first steps and slips with the library. */
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class DeclarationTest {
  private static final PriorsByLabel STANDARD = PriorsByLabel.all(Prior.normal(0, 1));

  private final ModelBuilder model = new ModelBuilder();
  private final Expr a = model.parameter("a", REAL, Prior.normal(3, 2));

  @Test
  void bicCountsAVectorWholeOrByElementAndPassesOverWhatIsFixed() {
    model.parameters("b", List.of("x", "y"), REAL, STANDARD);
    model.parameters("c", List.of("x", "y"), REAL, STANDARD);
    model.parameter("held", REAL, Prior.fixed(1));
    model.countInBic("b", "c[y]", "held");

    assertThat(model.build().countedInBic()).containsExactly("b[x]", "b[y]", "c[y]");
  }

  @Test
  void bicRefusesANameThatIsNoParameter() {
    model.derive("twice", a.times(2));
    for (String name : List.of("A", "a[1]", "twice")) {
      model.countInBic(name);
      assertThatIllegalArgumentException()
          .isThrownBy(model::build)
          .withMessageContaining("names " + name + ", which is not one of the parameters: a");
    }
  }

  @Test
  void aNameIsRefusedWhereItIsUsedAgain() {
    List<Runnable> repeats =
        List.of(
            () -> model.parameter("a", REAL, Prior.normal(0, 1)),
            () -> model.derive("a", a.times(2)),
            () -> model.derive(Model.DEVIANCE, a),
            () -> model.parameters("b", List.of("x", "x"), REAL, STANDARD),
            () -> model.effects("e", List.of("x", "x"), Normal.of(a, Expr.of(1))));
    repeats.forEach(
        repeat ->
            assertThatIllegalArgumentException()
                .isThrownBy(repeat::run)
                .withMessageStartingWith("two variables are named"));
  }

  @ParameterizedTest
  @EnumSource(names = {"NUTS", "METROPOLIS"})
  void aSeedIsAllThatSamplingNeeds(SamplerSettings.Algorithm algorithm) {
    Draws draws =
        Sampling.run(model.build().posterior(), SamplerSettings.withSeed(1).algorithm(algorithm))
            .draws();

    assertThat(draws.chains()).isEqualTo(4);
    assertThat(draws.iterations()).isEqualTo(1000);
    Estimate.assertMoments("a", draws.of("a"), 3, 2);
  }
}
