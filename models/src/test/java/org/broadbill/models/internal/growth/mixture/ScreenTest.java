package org.broadbill.models.internal.growth.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.ScreenOptions;
import org.broadbill.models.internal.growth.input.TableReading;
import org.broadbill.models.internal.growth.mixture.Screen.Lumps;
import org.broadbill.models.internal.growth.mixture.Screen.Rule;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenTest {
  /** With K = ln 2 a fish grows half way to 100 each year: 50, 75, 87.5. */
  private static Screen halving(Rule rule, double spacing) {
    return new Screen(rule, Math.log(2), 100, 3, 50, spacing, Lumps.KEEP);
  }

  private static List<Mode> modes(double... means) {
    return Arrays.stream(means).mapToObj(mean -> new Mode(mean, 2, 100)).toList();
  }

  private static ScreenVerdict.Kind gentle(Mode... modes) {
    return halving(Rule.GENTLE, 1)
        .objection(List.of(modes))
        .map(ScreenVerdict::kind)
        .orElse(ScreenVerdict.Kind.KEPT);
  }

  @Test
  void givesThePapersRatios() {
    Screen rule = new Screen(Rule.PAPER, 0.8, 100, 3, 50, 1, Lumps.KEEP);
    assertThat(rule.ratio(1)).isCloseTo(1.45, within(0.005));
    assertThat(rule.ratio(2)).isCloseTo(1.14, within(0.005));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # 60 is of age 1, so the ratio is 75 / 50; 80 is of age 2, so it is 87.5 / 75.
          PAPER,  1,   39.9, 40.1, 60
          PAPER,  1,   19.9, 20.1, 30
          PAPER,  1,   68.5, 68.7, 80
          PAPER,  1,   104,  105,  105
          # Every two years the ratio is 93.75 / 75.
          PAPER,  2,   63.9, 64.1, 80
          # Half the step from 40 is 15 in a year, and 22.5 in two.
          GENTLE, 1,   39.9, 40.1, 55
          GENTLE, 2,   39.9, 40.1, 62.5
          NONE,   1,   49.9, 50,   50
          """)
  void theStepNeededIsAsWorkedByHand(
      Rule rule, double spacing, double passes, double fails, double upper) {
    assertThat(halving(rule, spacing).objection(modes(passes, upper))).isEmpty();
    assertThat(halving(rule, spacing).objection(modes(fails, upper)).orElseThrow().kind())
        .isEqualTo(ScreenVerdict.Kind.TOO_CLOSE);
  }

  @Test
  void theGentleRuleWantsModesOfSomeSizeAndThreeOfThemApart() {
    assertThat(gentle(new Mode(30, 2, 9.9), new Mode(60, 2, 50)))
        .isEqualTo(ScreenVerdict.Kind.SMALL_MODE);
    assertThat(gentle(new Mode(30, 2, 49), new Mode(60, 2, 951)))
        .isEqualTo(ScreenVerdict.Kind.SMALL_MODE);
    assertThat(gentle(new Mode(30, 20, 51), new Mode(60, 20, 949)))
        .isEqualTo(ScreenVerdict.Kind.KEPT);
    // SDs of 2 and 14 have a root mean square of 10.
    Mode first = new Mode(20, 2, 50);
    Mode second = new Mode(60, 2, 50);
    assertThat(gentle(first, second, new Mode(79.9, 14, 50))).isEqualTo(ScreenVerdict.Kind.OVERLAP);
    assertThat(gentle(first, second, new Mode(80.1, 14, 50))).isEqualTo(ScreenVerdict.Kind.KEPT);
  }

  @Test
  void aLumpOfAgesIsNoCohort() {
    // The assumed step is 19 from 18, 13.8 from 47 and 10.9 from 63.
    Screen rule = new Screen(Rule.GENTLE, 0.2, 123, 3, 50, 1, Lumps.DROP);
    Mode first = new Mode(37, 2.4, 600);
    Mode second = new Mode(52, 4.5, 900);
    Mode lump = new Mode(70, 18, 2000);
    assertThat(rule.objection(List.of(first, new Mode(63, 18, 3000))).orElseThrow().kind())
        .isEqualTo(ScreenVerdict.Kind.LUMP);
    assertThat(rule.cohorts(List.of(new Mode(47, 9, 1500), lump))).isEmpty();
    // A long spawning season makes the youngest wide, but not beside its step.
    assertThat(rule.cohorts(List.of(new Mode(18, 5, 500), first))).hasSize(2);

    List<Mixture> fits =
        List.of(new Mixture(modes(60), -100), new Mixture(List.of(first, second, lump), -50));
    assertThat(ScreenVerdict.of(fits, rule).modes()).containsExactly(first, second);
    ScreenOptions paper = TableReading.screen(Rule.PAPER, 0.2, 123);
    assertThat(TableReading.lengths("length/50/60").by(paper).recordedScreen())
        .extracting(ScreenOptions::lumps)
        .isEqualTo(Lumps.KEEP);
  }

  @Test
  void theRuleComesBeforeAic() {
    Mixture one = new Mixture(modes(45), -100);
    Mixture three = new Mixture(modes(30, 32, 60), -50);
    ScreenVerdict verdict =
        ScreenVerdict.of(
            List.of(one, new Mixture(modes(30, 60), -96.9), three), halving(Rule.PAPER, 1));
    assertThat(verdict.modes()).hasSize(2);
    assertThat(verdict.reason())
        .contains("with 3 modes the step from 30 to 32 is under the 15 needed");
    List<Mixture> weak = List.of(one, new Mixture(modes(30, 60), -97.1), three);
    assertThat(ScreenVerdict.of(weak, halving(Rule.PAPER, 1)).isKept()).isFalse();
    assertThat(ScreenVerdict.of(weak, halving(Rule.NONE, 1)).modes()).hasSize(3);
  }

  @Test
  void settingsAreCheckedAndFilledIn() {
    TableReading lengths = TableReading.lengths("length/50/60");
    assertThat(lengths.by(TableReading.screen(null, 0.5, 100)).recordedScreen())
        .isEqualTo(new ScreenOptions(Rule.GENTLE, 0.5, 100.0, 3, 50, 1.0, Lumps.DROP));
    lengths.by(TableReading.screen(null, 0.5, 1000)).read();
    lengths.warned("same unit");
    lengths.by(null).fails("options.screen.K:", "literature");
    lengths
        .by(new ScreenOptions(null, 0.5, null, null, null, null, null))
        .fails("options.screen.Linf:");
    lengths.by(TableReading.screen(null, -1, 100)).fails("options.screen.K:", "above 0");
    lengths.by(TableReading.screen(Rule.NONE, 1, 100)).fails("options.screen.K:", "no effect");
    lengths
        .by(new ScreenOptions(Rule.NONE, null, null, 7, null, null, null))
        .fails("most_modes", "from 2 to 6");
    lengths.by(new ScreenOptions(Rule.NONE, null, null, null, 0, null, null)).fails("least_fish");
    lengths
        .by(new ScreenOptions(Rule.NONE, null, null, null, null, 0.0, null))
        .fails("cohort_spacing");

    ScreenOptions twiceAYear = new ScreenOptions(null, null, null, null, null, 0.5, null);
    TableReading modes = TableReading.of("modes", "mode,mean,sd/1,20,2/2,30,2");
    assertThat(modes.by(twiceAYear).resolvedScreen().spacing()).isEqualTo(0.5);
    modes.by(TableReading.screen(null, 0.5, 100)).fails("options.screen.K:", "no effect");
    TableReading.of("ages", "age,length/1,5").by(twiceAYear).fails("cohort_spacing", "no effect");
  }

  @Test
  void saysWhyNoStratumIsLeft() {
    GrowthData data =
        TableReading.lengths(
                "stratum,length,count/a,10,5/b,10,60/c,10,20/c,11,50/c,12,20/d,50,40/d,55,40")
            .by(TableReading.screen(Rule.GENTLE, 0.5, 100))
            .read();
    assertThat(data.whyEmpty().orElseThrow())
        .contains(
            "1 stratum with too few fish: lower options.screen.least_fish",
            "1 stratum with too few classes",
            "1 stratum best fitted by one mode",
            "1 stratum with modes too close");
    assertThat(data.tables().get("modes").size()).isZero();
  }
}
