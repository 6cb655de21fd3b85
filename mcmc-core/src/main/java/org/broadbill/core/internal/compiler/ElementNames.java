package org.broadbill.core.internal.compiler;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.broadbill.core.Variables;

/** The names of a variable's elements, each made when it is asked for, so that none is kept. */
public final class ElementNames extends AbstractList<String> implements RandomAccess {
  private final String variable;
  private final List<String> labels;

  public ElementNames(String variable, List<String> labels) {
    this.variable = variable;
    this.labels = List.copyOf(labels);
  }

  @Override
  public String get(int index) {
    return Variables.name(variable, labels.get(index));
  }

  @Override
  public int size() {
    return labels.size();
  }
}
