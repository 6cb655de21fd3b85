package org.broadbill.models.internal.age;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.ResidualTerm;

/** Collects the standardised terms of the density, from which residuals are made. */
final class StandardisedTerms {
  private final ModelBuilder model;
  private final List<ResidualTerm> all = new ArrayList<>();

  StandardisedTerms(ModelBuilder model) {
    this.model = model;
  }

  /** A term for each of these values by age and year, held in the auxiliary of this name. */
  void add(String name, ResidualTerm.Kind kind, String group, ConditionalNormal values) {
    Dimension age = values.x().dimensions().get(0);
    Dimension year = values.x().dimensions().get(1);
    model.auxiliary(name, values.standardised().along(year, age));
    for (String y : year.labels()) {
      for (String a : age.labels()) {
        add(new ResidualTerm(Variables.name(name, y, a), kind, group, Integer.parseInt(y), a, ""));
      }
    }
  }

  void add(ResidualTerm term) {
    all.add(term);
  }

  /** By year, and within one as they were added. */
  List<ResidualTerm> inOrder() {
    return all.stream().sorted(Comparator.comparingInt(ResidualTerm::year)).toList();
  }
}
