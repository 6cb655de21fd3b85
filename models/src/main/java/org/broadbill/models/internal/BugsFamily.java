package org.broadbill.models.internal;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.models.internal.bugs.BugsModel;
import org.broadbill.models.internal.bugs.input.BugsSettings;

/** {@code model: bugs}. */
public final class BugsFamily implements ModelFamily<BugsSettings> {
  @Override
  public String name() {
    return "bugs";
  }

  @Override
  public String description() {
    return "Your own model, in the language of JAGS and WinBUGS";
  }

  @Override
  public Class<BugsSettings> settingsType() {
    return BugsSettings.class;
  }

  @Override
  public Setup<BugsSettings> setUp(BugsSettings settings, Notes notes) {
    BugsModel.Compiled compiled = BugsModel.of(settings, notes);
    return new Setup<>(
        compiled.model(),
        settings,
        Map.of(),
        new Analysis() {
          @Override
          public OptionalLong fingerprint() {
            return OptionalLong.of(compiled.fingerprint());
          }
        });
  }

  @Override
  public List<String> exampleFiles() {
    return Stream.of("fit.yaml", "grid.yaml", "README.md", "swordfish.jags", "swordfish.csv")
        .map(file -> "/org/broadbill/examples/jags/" + file)
        .toList();
  }
}
