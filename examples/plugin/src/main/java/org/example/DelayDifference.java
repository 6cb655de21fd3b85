package org.example;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/**
 * Deriso's (1980) delay-difference model, from an unfished start. With s the share that survives a
 * year and rho the Brody growth coefficient, B' = (1 + rho) s B - rho s s[-1] B[-1] + R.
 */
public final class DelayDifference implements ModelFamily<DelayDifference.Settings> {
  private static final Dimension SERIES = Dimension.of("series", List.of("index"));

  /** The config. Its table has the columns year, catch and index, with a row for every year. */
  public record Settings(@Nullable Table data, @Nullable Priors priors) {}

  /** Those of unfished biomass, natural mortality, growth and the error of the index. */
  public record Priors(
      @Nullable Prior B0, @Nullable Prior M, @Nullable Prior rho, @Nullable Prior sd) {}

  @Override
  public String name() {
    return "delay-difference";
  }

  @Override
  public String description() {
    return "Biomass with growth, survival and recruitment, from catches and one index";
  }

  @Override
  public Class<Settings> settingsType() {
    return Settings.class;
  }

  @Override
  public List<String> exampleFiles() {
    return List.of("fit.yaml", "grid.yaml", "stock.csv");
  }

  @Override
  public Setup<Settings> setUp(Settings settings, Notes notes) {
    Table table = settings.data();
    Priors given = settings.priors();
    if (table == null || given == null || given.B0() == null) {
      throw InputException.atKey("data", "name the table, and give priors.B0.");
    }
    int first = (int) table.column("year").number(0);
    Dimension year = Dimension.range("year", first, first + table.size() - 1);
    Expr index = column(table, "index", year);
    Prior usualSd = Prior.lognormalWithMedian(0.2, 0.5);

    var model = new ModelBuilder();
    Expr one = Expr.of(1);
    Expr B0 = model.parameter("B0", POSITIVE, given.B0());
    Expr M = model.parameter("M", POSITIVE, requireNonNullElse(given.M(), Prior.fixed(0.2)));
    Expr rho = model.parameter("rho", POSITIVE, requireNonNullElse(given.rho(), Prior.fixed(0.7)));
    Expr sd = model.parameter("sd", POSITIVE, requireNonNullElse(given.sd(), usualSd));
    Expr q =
        model.scaledParameters(
            "q", SERIES, PriorsByLabel.all(Prior.logUniform()), index.at(year, first).over(B0));
    Expr strength = model.effects("strength", LogNormal.of(one, Expr.of(0.2)), year.butFirst());
    Expr C = model.given("catch", column(table, "catch", year));

    Expr natural = M.negate().exp();
    Expr R0 = B0.times(one.minus(natural)).times(one.minus(rho.times(natural)));
    Expr nextR = R0.times(strength).relabel(year.butFirst(), year.butLast());
    // The state is this year's B, and last year's s B.
    List<Expr> path =
        Expr.scan(
            year,
            List.of(B0, natural.times(B0)),
            (state, t) -> {
              Expr Bt = state.get(0);
              Expr s = natural.times(one.minus(C.at(year, t).over(Bt)).atLeast(0.001));
              Expr grown = Bt.times(rho.plus(1)).minus(rho.times(state.get(1)));
              return List.of(s.times(grown).plus(nextR.at(year, t)), s.times(Bt));
            });
    Expr B = model.derive("B", path.get(0));
    model.observe("index", index, LogNormal.of(q.at(SERIES, "index").times(B), sd));
    model.derive("depletion", B.at(year, year.last()).over(B0));
    model.headline("B0", "unfished biomass");
    model.headline("depletion", "the last year's biomass over that");
    return new Setup<>(model.build(), settings, Map.of(), Analysis.NONE);
  }

  private static Expr column(Table table, String name, Dimension year) {
    Table.Column column = table.column(name);
    for (int row = 0; row < table.size(); row++) {
      if (!(column.number(row) > 0)
          || table.column("year").number(row) != table.column("year").number(0) + row) {
        throw column.error(row, "give a number above 0, with the years in order and none missing.");
      }
    }
    return Expr.of(IntStream.range(0, table.size()).mapToDouble(column::number).toArray())
        .along(year);
  }
}
