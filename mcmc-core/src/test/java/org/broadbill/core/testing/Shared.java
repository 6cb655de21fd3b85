package org.broadbill.core.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Third-party data and references, which live beside the checkout. Tag their tests {@link #TAG}.
 */
public final class Shared {
  public static final String TAG = "shared";

  private Shared() {}

  /** A path in the shared folder. Without the folder the test is skipped, or fails under CI. */
  public static Path path(String relative) {
    Path root =
        Path.of(System.getProperty("broadbill.shared", "../../shared"))
            .toAbsolutePath()
            .normalize();
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(Files.isDirectory(root), "CI needs the shared folder at " + root);
    }
    assumeTrue(Files.isDirectory(root), "no shared folder at " + root);
    return root.resolve(relative);
  }
}
