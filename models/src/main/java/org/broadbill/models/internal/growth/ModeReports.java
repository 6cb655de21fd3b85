package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.Stratum.Mode;

/** The tables that the first step writes, with numbers in full precision. */
final class ModeReports {
  private ModeReports() {}

  static Map<String, Table> of(Screening screening) {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("modes", modes("modes.csv", screening.strata()));
    tables.put("strata", strata(screening));
    tables.put("mixtures", mixtures(screening));
    return Collections.unmodifiableMap(tables);
  }

  static Table modes(String source, List<Stratum> strata) {
    List<List<String>> rows = new ArrayList<>();
    for (Stratum stratum : strata) {
      for (int t = 0; t < stratum.modes().size(); t++) {
        Mode mode = stratum.modes().get(t);
        rows.add(row(stratum.fleet(), stratum.name(), t + 1, mode.mean(), mode.sd(), mode.n()));
      }
    }
    return Table.of(source, List.of("fleet", "stratum", "mode", "mean", "sd", "n"), rows);
  }

  static List<String> row(Object... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell instanceof Double x ? Wording.exact(x) : cell.toString())
        .toList();
  }

  private static Table strata(Screening screening) {
    List<List<String>> rows = new ArrayList<>();
    for (Screening.Outcome outcome : screening.outcomes()) {
      Lengths.Sample sample = outcome.sample();
      ScreenVerdict verdict = outcome.verdict();
      rows.add(
          row(
              sample.fleet(),
              sample.name(),
              sample.histogram().fish(),
              sample.histogram().classes().size(),
              verdict.isKept(),
              verdict.modes().size(),
              verdict.reason()));
    }
    return Table.of(
        "strata.csv",
        List.of("fleet", "stratum", "fish", "classes", "kept", "modes", "reason"),
        rows);
  }

  private static Table mixtures(Screening screening) {
    List<List<String>> rows = new ArrayList<>();
    for (Screening.Outcome outcome : screening.outcomes()) {
      for (Mixture fit : outcome.fits()) {
        for (int t = 0; t < fit.size(); t++) {
          Mode mode = fit.modes().get(t);
          rows.add(
              row(
                  outcome.sample().fleet(),
                  outcome.sample().name(),
                  fit.size(),
                  t + 1,
                  mode.mean(),
                  mode.sd(),
                  mode.n(),
                  fit.logLikelihood(),
                  fit.aic()));
        }
      }
    }
    return Table.of(
        "mixtures.csv",
        List.of("fleet", "stratum", "k", "mode", "mean", "sd", "n", "loglik", "aic"),
        rows);
  }
}
