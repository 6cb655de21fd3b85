package org.broadbill.models.internal.growth.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.broadbill.models.internal.growth.mixture.Screen.Rule;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Shared.TAG)
class PublishedDataTest {
  private static TableReading longtail(String file) throws IOException {
    return TableReading.of("lengths", TableReading.shared("iotc_lot/" + file))
        .map("fleet=FLEET_CODE stratum=YEAR+MONTH_START+FISHING_GROUND_CODE")
        .map("lower=CLASS_LOW upper=CLASS_HIGH count=FISH_COUNT")
        .where("MEASURE_TYPE_CODE", List.of("FL", "FLB", "FLUT"))
        .by(TableReading.screen(Rule.PAPER, 0.37, 118.2));
  }

  private static Map<String, Double> logLikelihoods(Table fits) {
    Map<String, Double> byFit = new HashMap<>();
    for (int row = 0; row < fits.size(); row++) {
      byFit.put(
          fits.column("stratum").text(row) + " " + fits.column("k").text(row),
          fits.column("loglik").number(row));
    }
    return byFit;
  }

  @Test
  void longtailMatchesTheReference() throws IOException {
    GrowthData data = longtail("sf_1983_2014.csv").read();
    assertThat(data.strata().size()).isCloseTo(174, within(12));
    assertThat(data.longest()).isEqualTo(156);
    Map<String, Double> found = logLikelihoods(data.tables().get("mixtures"));
    Map<String, Double> reference =
        logLikelihoods(TableReading.shared("iotc_lot/mixture_candidates.csv"));
    assertThat(found.keySet()).isEqualTo(reference.keySet());
    // The reference is rounded to four decimals.
    double asGood =
        (double)
            reference.entrySet().stream()
                .filter(e -> found.get(e.getKey()) >= e.getValue() - 1e-4)
                .count();
    assertThat(asGood / reference.size()).isGreaterThanOrEqualTo(0.98);
    reference.forEach(
        (fit, value) -> {
          if (fit.endsWith(" 1")) {
            assertThat(found.get(fit)).as(fit).isCloseTo(value, within(1e-3));
          }
        });
  }

  @Test
  void aFishOfFourMetresSpoilsNoFit() throws IOException {
    GrowthData data = longtail("sf_2015_2023.csv").where("FLEET_CODE", "MYS").read();
    assertThat(data.longest()).isEqualTo(400);
    assertThat(logLikelihoods(data.tables().get("mixtures")).values())
        .isNotEmpty()
        .allMatch(Double::isFinite);
  }

  @Test
  void pikeFitsAtLeastAsWellAsWithOneSharedCv() throws IOException {
    Table pike = TableReading.shared("pike_heming/grouped.csv");
    GrowthData data =
        TableReading.of("lengths", pike)
            .map("upper=length count=freq")
            .by(new ScreenOptions(Rule.NONE, null, null, 6, null, null, null))
            .read();
    double saturated =
        IntStream.range(0, pike.size())
            .mapToDouble(pike.column("freq")::number)
            .map(n -> n * Math.log(n / 523))
            .sum();
    assertThat(2 * (saturated - logLikelihoods(data.tables().get("mixtures")).get("all 5")))
        .isBetween(0.0, 11.285);
  }

  @Test
  void albaIsReadAndHasTooLittleData() throws IOException {
    TableReading alba =
        TableReading.of("lengths", TableReading.shared("alba/lengths.csv"))
            .map("stratum=date length=mid_length")
            .by(TableReading.screen(Rule.GENTLE, 1, 14));
    assertThat(alba.read().whyEmpty().orElseThrow()).contains("3 strata with too few fish");
    alba.said("675 fish", "7 strata");
  }

  @Test
  void readsModes() throws IOException {
    assertThat(TableReading.of("modes", TableReading.shared("iotc_lot/modes.csv")).read().strata())
        .hasSize(174)
        .extracting(Stratum::name)
        .contains("IRN-1992-01-1100030");
    TableReading truth = TableReading.of("modes", TableReading.shared("simulated/modes_true.csv"));

    assertThat(truth.read().strata()).hasSize(100);
  }

  @Test
  void readsAgedFish() throws IOException {
    TableReading drum =
        TableReading.of("ages", TableReading.shared("black_drum/age_length.csv"))
            .map("age=otoage length=tl");
    assertThat(drum.where("sex", "male").where("otoage", Map.of("below", 50)).read().aged())
        .hasSize(74);
    TableReading croaker =
        TableReading.of("ages", TableReading.shared("croaker/age_length.csv"))
            .map("fleet=sex length=tl");
    croaker.read();
    croaker.said("318 aged fish (F 204, M 114)");
  }

  @Test
  void readsTaggedFish() throws IOException {
    assertThat(
            TableReading.of("tags", TableReading.shared("tagging/kenai_trout.csv"))
                .map("release=L1 recapture=L2 years=dt")
                .read()
                .tagged())
        .hasSize(102);
    TableReading bonito =
        TableReading.of("tags", TableReading.shared("tagging/bonito.csv"))
            .map("release=L1 recapture=L2 release_time=T1 recapture_time=T2");
    assertThat(bonito.read().tagged()).hasSize(137);
    bonito.warned("1 row with no time at large");
  }
}
