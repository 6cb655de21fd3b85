package org.broadbill.models.internal.size.input;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Lookup;

/** Runs of years or of classes, each labelled with its first. */
public final class Blocks {
  private Blocks() {}

  /** Leads from each label to the start of its block. */
  public static Lookup of(Dimension all, Dimension starts) {
    List<String> each = new ArrayList<>();
    for (String label : all.labels()) {
      each.add(starts.has(label) ? label : each.get(each.size() - 1));
    }
    return all.into(starts, each);
  }
}
