package org.broadbill.runs.internal.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.runs.internal.wording.FindingText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A standard normal prior on a mean, and one observation of it. */
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class SensitivityCauseTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0.05, INSENSITIVE",
    "0, 20, PRIOR_DOMINATES",
    "0.7, 1, BOTH",
    "5, 1, CONFLICT",
    "120, 2, CONFLICT"
  })
  void namesWhatMovesThePosterior(double y, double sd, Sensitivity.Cause expected) {
    ModelBuilder builder = new ModelBuilder();
    Expr mean = builder.parameter("mean", Domain.REAL, Prior.normal(0, 1));
    builder.parameter("held", Domain.REAL, Prior.fixed(1));
    builder.observe("y", List.of("1"), new double[] {y}, Normal.of(mean, Expr.of(sd)));
    Model model = builder.build();
    Draws draws =
        Sampling.run(model.posterior(), SamplerSettings.withSeed(1).keeping(2000, 1)).draws();

    assertThat(Sensitivity.of(model, model.derive(draws, model.variables())))
        .extracting(Sensitivity::cause)
        .containsExactly(expected);
  }

  /** The posterior is N(24, 0.8): nearly as wide as the prior, and nowhere near it. */
  @Test
  void aPosteriorFarFromItsPriorIsToldAsAConflict() {
    ModelBuilder builder = new ModelBuilder();
    Expr mean = builder.parameter("mean", Domain.REAL, Prior.normal(0, 1));
    builder.observe("y", List.of("1"), new double[] {120}, Normal.of(mean, Expr.of(2)));
    Model model = builder.build();
    Draws draws =
        Sampling.run(model.posterior(), SamplerSettings.withSeed(1).keeping(2000, 1)).draws();

    assertThat(FindingText.of(Findings.ofPriors(List.of(model), draws, List.of("mean"))))
        .singleElement()
        .asString()
        .contains("may conflict on mean", "24 SDs above")
        .doesNotContain("rests");
  }
}
