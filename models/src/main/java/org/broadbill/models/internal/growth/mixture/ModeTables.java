package org.broadbill.models.internal.growth.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/** The tables that the first step writes, with numbers in full precision. */
public final class ModeTables {
  private ModeTables() {}

  /** "modes", "strata" and "mixtures". */
  public static Map<String, Table> of(Screening screening) {
    List<List<String>> strata = new ArrayList<>();
    List<List<String>> mixtures = new ArrayList<>();
    for (Screening.Outcome each : screening.outcomes()) {
      String fleet = each.fleet();
      String name = each.name();
      ScreenVerdict verdict = each.verdict();
      double fish = each.histogram().fish();
      int classes = each.histogram().classes().size();
      strata.add(
          row(
              fleet,
              name,
              fish,
              classes,
              verdict.isKept(),
              verdict.modes().size(),
              verdict.reason()));
      for (Mixture fit : each.fits()) {
        for (int t = 1; t <= fit.size(); t++) {
          Mode m = fit.modes().get(t - 1);
          mixtures.add(
              row(
                  fleet,
                  name,
                  fit.size(),
                  t,
                  m.mean(),
                  m.sd(),
                  m.n(),
                  fit.logLikelihood(),
                  fit.aic()));
        }
      }
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("modes", modes("modes.csv", screening.strata()));
    tables.put(
        "strata", table("strata.csv", "fleet,stratum,fish,classes,kept,modes,reason", strata));
    tables.put(
        "mixtures", table("mixtures.csv", "fleet,stratum,k,mode,mean,sd,n,loglik,aic", mixtures));
    return Collections.unmodifiableMap(tables);
  }

  public static Table modes(String source, List<Stratum> strata) {
    List<List<String>> rows = new ArrayList<>();
    for (Stratum stratum : strata) {
      for (int t = 1; t <= stratum.modes().size(); t++) {
        Mode mode = stratum.modes().get(t - 1);
        rows.add(row(stratum.fleet(), stratum.name(), t, mode.mean(), mode.sd(), mode.n()));
      }
    }
    return table(source, "fleet,stratum,mode,mean,sd,n", rows);
  }

  public static Table table(String source, String header, List<List<String>> rows) {
    return Table.of(source, List.of(header.split(",")), rows);
  }

  public static List<String> row(Object... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell instanceof Double x ? Wording.exact(x) : cell.toString())
        .toList();
  }
}
