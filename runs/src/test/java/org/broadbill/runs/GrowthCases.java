package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;

/** What the tests of growth's curves, groups and designs share. */
abstract class GrowthCases extends InWorkspace {
  final Random random = new Random(1);

  /** Takes a config's lines after the first. */
  void config(String lines) throws IOException {
    here.write("growth.yaml", "model: growth|" + lines);
  }

  Table fit(String lines) throws IOException {
    config(lines);
    here.run("fit ./growth.yaml --seed 1 --quiet --no-report --force --out ./run").exits(0);
    return here.table("run/summary.csv");
  }

  Model model(String lines) throws IOException {
    config(lines);
    return Config.read(here.path("growth.yaml"), SamplerBlock.NONE).first().model();
  }

  /** A variable at given values of the unknowns, or else their fixed ones. */
  static double valueAt(Model model, Map<String, Double> given, String variable) {
    Draws point =
        Draws.single(
            model.unknowns(),
            name -> given.containsKey(name) ? given.get(name) : model.priors().get(name).mean());
    return model.derive(point, List.of(variable)).of(variable)[0][0];
  }

  void table(String name, String header, int rows, IntFunction<List<?>> row) throws IOException {
    String lines =
        IntStream.range(0, rows)
            .mapToObj(
                i -> row.apply(i).stream().map(String::valueOf).collect(Collectors.joining(",")))
            .collect(Collectors.joining("|"));
    here.write(name, header + "|" + lines);
  }

  /**
   * Each truth lies within 3.5 posterior SDs of the mean, and the data have fixed it to a share of
   * its size.
   */
  static void assertRecovers(Table summary, double precision, Map<String, Double> truth) {
    truth.forEach(
        (name, value) -> {
          double sd = Agreement.figure(summary, name, "sd");
          assertThat(Agreement.figure(summary, name, "mean"))
              .as(name)
              .isCloseTo(value, within(3.5 * sd));
          assertThat(sd).as("the SD of %s", name).isLessThan(precision * Math.abs(value));
        });
  }
}
