package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plug-in that voids its own fit, however well the chains mix. */
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class RefutationTest extends InWorkspace {
  private static final String STATEMENT = "The level is negative";
  private static final String ADVICE = "Check the sign of the reading.";

  /** One reading y of a level, whose posterior is normal with mean y / 2 and variance 1 / 2. */
  public static final class Level implements ModelFamily<Level.Settings> {
    public record Settings(Options options) {}

    public record Options(double reading) {}

    @Override
    public String name() {
      return "level";
    }

    @Override
    public String description() {
      return "A level that should be positive";
    }

    @Override
    public Class<Settings> settingsType() {
      return Settings.class;
    }

    @Override
    public List<String> exampleFiles() {
      return List.of();
    }

    @Override
    public Setup<Settings> setUp(Settings settings, Notes notes) {
      var model = new ModelBuilder();
      Expr level = model.parameter("level", Domain.REAL, Prior.normal(0, 1));
      double[] y = {settings.options().reading()};
      model.observe("y", List.of("only"), y, Normal.of(level, Expr.of(1)));
      model.refute(STATEMENT, level.below(0), ADVICE);
      return new Setup<>(model.build(), settings, Map.of(), Analysis.NONE);
    }
  }

  /** The level is negative with probability 0.76 at a reading of -1, and 0.24 at 1. */
  @ParameterizedTest
  @CsvSource({"fit, -1, 3", "fit, 1, 0", "optimize, -1, 3", "optimize, 1, 0"})
  void aFitIsVoidWhereItsRefutationIsMoreLikelyThanNot(String command, int reading, int code)
      throws Exception {
    try (var jar = new JarOutputStream(Files.newOutputStream(here.path("level.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + ModelFamily.class.getName()));
      jar.write(Level.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    here.write("level.yaml", "model: level|options: {reading: " + reading + "}");
    String words = command + " ./level.yaml --plugin ./level.jar --seed 1 --no-report --out ./out";
    try (var child = new Child(here, "", "-Xmx256m", words)) {
      String said = child.exits(code);
      if (code == 3) {
        assertThat(said).contains("NOT CONVERGED", STATEMENT + ". " + ADVICE);
        assertThat(here.json("out/run.json").get("warnings").toString()).contains(ADVICE);
      }
    }
    assertThat(here.json("out/run.json").get("converged").asBoolean()).isEqualTo(code == 0);
  }
}
