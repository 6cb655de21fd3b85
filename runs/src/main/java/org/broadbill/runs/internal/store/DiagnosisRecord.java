package org.broadbill.runs.internal.store;

import java.util.List;
import org.broadbill.diagnostics.MultivariateGelmanRubin;
import org.broadbill.runs.internal.formats.Chains;
import org.broadbill.runs.internal.workflow.Diagnosis;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code diagnosis.json}: what holds for all the variables, and how the draws were
 * thinned.
 */
record DiagnosisRecord(
    int chains,
    int draws,
    int burnIn,
    int thin,
    long totalThin,
    boolean averaged,
    int minEss,
    @Nullable MultivariateGelmanRubin gelmanRubinMultivariate,
    Chains.@Nullable Totals totals,
    List<Double> ebfmi) {
  static final String FILE = "diagnosis.json";

  static DiagnosisRecord of(Diagnosis diagnosis) {
    Diagnosis.Terms terms = diagnosis.terms();
    return new DiagnosisRecord(
        diagnosis.kept().chains(),
        diagnosis.kept().iterations(),
        terms.burnIn(),
        terms.thin(),
        diagnosis.chains().thin() * terms.thin(),
        diagnosis.chains().averaged(),
        terms.minEss(),
        diagnosis.multivariate().variables() == 0 ? null : diagnosis.multivariate(),
        diagnosis.sampler().totals().orElse(null),
        diagnosis.sampler().bfmi());
  }
}
