package org.broadbill.runs;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a fresh workspace, with a sound config in {@code fit.yaml}. */
abstract class InWorkspace {
  Workspace here;

  @BeforeEach
  final void makeWorkspace(@TempDir Path folder) throws IOException {
    here = new Workspace(folder);
    here.write("fit.yaml", Workspace.STOCK + Workspace.PRIORS);
  }
}
