package org.broadbill.runs.internal.config;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.Notes;

/** Collects what a model says of its inputs. */
public final class Notebook implements Notes {
  private final List<String> facts = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  @Override
  public void describe(String fact) {
    facts.add(fact);
  }

  @Override
  public void remark(String remark) {
    remarks.add(remark);
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> facts() {
    return List.copyOf(facts);
  }

  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
