package org.broadbill.models.internal.size;

import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.BuiltInContract;
import org.broadbill.models.Examples;
import org.broadbill.models.internal.SizeFamily;
import org.broadbill.models.internal.size.input.FleetOptions;
import org.broadbill.models.internal.size.input.SizeOptions;
import org.broadbill.models.internal.size.input.SizeSettings;
import org.broadbill.models.internal.size.input.SizeTables;
import org.junit.jupiter.api.Tag;

/** On the last eight years of the example. */
@Tag("long")
class SizeContractTest extends BuiltInContract {
  @Override
  protected ModelFamily<?> family() {
    return new SizeFamily();
  }

  @Override
  protected Model model(Map<String, Double> simulated, double unit) {
    return new SizeFamily().setUp(settings(unit), Notes.NONE).model();
  }

  @Override
  protected Trial simulated(UniformRandomProvider random) {
    Simulated<SizeSettings> made = new SizeFamily().simulate(settings(1), truth(), random);
    return new Trial(
        new SizeFamily().setUp(made.settings(), Notes.NONE).model(), made.truth()::get);
  }

  @Override
  protected Map<String, Double> truth() {
    Model model = model(Map.of(), 1);
    ToDoubleFunction<String> mode = model.optimize(1, 1).values();
    return model.unknowns().stream().collect(Collectors.toMap(name -> name, mode::applyAsDouble));
  }

  @Override
  protected String bestKnown() {
    return "F_SPR";
  }

  @Override
  protected int unitPower(String variable) {
    return variable.matches("MMB.*|B_SPR|OFL|R_.*") ? 1 : 0;
  }

  private static SizeSettings settings(double unit) {
    Function<String, Table> of = name -> Examples.table("crab/" + name + ".csv");
    Function<Double, FleetOptions> killing =
        share -> new FleetOptions(null, null, share, null, null, null, null, null);
    return new SizeSettings(
        new SizeTables(
            null,
            of.apply("sizes"),
            null,
            times(of.apply("catch"), unit),
            times(of.apply("index"), unit),
            of.apply("compositions"),
            of.apply("growth"),
            2012,
            null,
            null,
            null,
            null,
            null,
            null),
        Map.of(
            "M",
            PriorsByLabel.all(Prior.fixed(0.2)),
            "q",
            PriorsByLabel.all(Prior.lognormalWithMedian(1, 0.2))),
        new SizeOptions(
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            Map.of("pot", killing.apply(0.2), "trawl", killing.apply(0.8)),
            null,
            null,
            null));
  }

  private static Table times(Table table, double unit) {
    return Table.of(
        table.source(),
        Stream.concat(table.columns().stream().map(Table.Column::name), Stream.of("multiplier"))
            .toList(),
        IntStream.range(0, table.size())
            .mapToObj(
                row ->
                    Stream.concat(
                            table.columns().stream().map(column -> column.text(row)),
                            Stream.of("" + unit))
                        .toList())
            .toList());
  }
}
