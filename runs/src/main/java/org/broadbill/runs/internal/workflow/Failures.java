package org.broadbill.runs.internal.workflow;

import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.broadbill.core.InputException;

/** What becomes of an exception in one of several fits that do not depend on each other. */
final class Failures {
  private Failures() {}

  /** Why that fit failed. A write error or a cancellation ends them all, and is thrown again. */
  static String message(RuntimeException failure) {
    if (failure instanceof UncheckedIOException || failure instanceof CancellationException) {
      throw failure;
    }
    return failure instanceof InputException
        ? String.valueOf(failure.getMessage())
        : "Broadbill has a fault (" + failure + "). Please report it.";
  }
}
