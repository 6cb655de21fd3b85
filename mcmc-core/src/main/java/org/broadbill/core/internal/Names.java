package org.broadbill.core.internal;

/** What the form of a variable's name says about it. */
public final class Names {
  private Names() {}

  /** Whether a column describes the sampler, as lp__ does, and not the model. */
  public static boolean isSamplerColumn(String name) {
    return name.endsWith("__");
  }
}
