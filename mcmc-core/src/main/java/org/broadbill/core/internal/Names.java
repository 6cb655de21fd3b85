package org.broadbill.core.internal;

/** What the form of a variable's name says about it. */
public final class Names {
  private Names() {}

  /** The name without its labels: B for B[1990]. */
  public static String base(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket);
  }

  /** Whether a column describes the sampler, as lp__ does, and not the model. */
  public static boolean isSamplerColumn(String name) {
    return name.endsWith("__");
  }
}
