package org.broadbill.runs.internal.workflow;

import java.util.List;
import java.util.Optional;
import org.broadbill.diagnostics.Cluster;
import org.broadbill.diagnostics.Summary;

/**
 * Something that a diagnosis finds wrong with draws. The package {@code wording} gives the cure.
 */
public sealed interface Symptom {
  /** No variable both varies and has a value in every draw. */
  record NothingVaries() implements Symptom {}

  /** Variables with missing or infinite draws. */
  record Incomplete(List<String> variables) implements Symptom {}

  /** Variables with too few distinct draws to judge. */
  record TooFewDistinct(List<String> variables) implements Symptom {}

  /**
   * Variables with a high R-hat, the worst first.
   *
   * @param burnIn the further draws to drop, if most chains settle after a start that differs; else
   *     0
   */
  record ChainsDisagree(List<Summary> variables, long burnIn) implements Symptom {}

  /** Variables with a low bulk ESS, the worst first. */
  record FewEffective(List<Summary> variables, int minEss) implements Symptom {}

  /** Variables with a low tail ESS, the worst first. */
  record RoughTails(List<Summary> variables, int minEss) implements Symptom {}

  /** A chain, counted from 1, whose E-BFMI is low. */
  record LowEnergy(int chain, double bfmi) implements Symptom {}

  /** This share of the iterations diverged, perhaps mostly in one place. */
  record Divergences(double share, Optional<Cluster> where) implements Symptom {}

  /** This share of the trajectories reached the greatest tree depth. */
  record DeepTrees(double share) implements Symptom {}

  /** R-hat can compare only the halves of a single chain. */
  record OneChain() implements Symptom {}

  /** Some of the models in an average had not converged. */
  record UnconvergedMembers() implements Symptom {}

  /** The draws pass here, but the run missed its own target. */
  record StricterTarget() implements Symptom {}

  /** Only some symptoms fail a run. */
  record Graded(boolean fails, Symptom symptom) {}
}
