package org.broadbill.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.figure.Exhibit;

/** What a family can say of one of its models beyond the density. */
public interface Analysis {
  Analysis NONE = new Analysis() {};

  /**
   * The figures of its results.
   *
   * @param draws one chain of its variables and {@link Model#auxiliaries()}, NaN in any draw from
   *     an averaged model that lacks one
   * @param probabilities of its {@link Model#events()}
   */
  default List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    return List.of();
  }

  /** Figures of how it fits its data, from the same draws. */
  default List<Exhibit> dataExhibits(Draws draws) {
    return List.of();
  }

  /** One model's share of a run's draws: one chain of its variables. */
  record Share(Analysis analysis, Draws draws) {}

  /**
   * Tables of results that are written as CSV files, by name without the ending.
   *
   * @param shares its own, or those of the models in an average, the largest first
   */
  default Map<String, Table> tables(Supplier<List<Share>> shares) {
    return Map.of();
  }

  /** The unit of a variable, by its name without labels; empty for a pure number. */
  default Optional<String> unit(String variable) {
    return Optional.empty();
  }

  /**
   * What a variable means, by its name without labels, if a setting can change that: a few words
   * that follow "it is". Models that give different words are not averaged in that variable, and
   * figures that use it are drawn for each model alone.
   */
  default Optional<String> definition(String variable) {
    return Optional.empty();
  }

  /** The terms of its density in order of time, if it has one-step-ahead residuals. */
  default List<ResidualTerm> residualTerms() {
    return List.of();
  }

  /** The standardised error with which the earlier data predict one value of a series. */
  record Residual(String series, double time, double value) {}

  /**
   * One-step-ahead residuals that the model works out for itself, in order of time.
   *
   * @param estimates of the unknowns
   */
  default List<Residual> oneStepAhead(ToDoubleFunction<String> estimates) {
    return List.of();
  }

  /** One condition that a fit should meet before it is used, and the figure that decides it. */
  record Criterion(String statement, double value, boolean met) {}

  /**
   * The model's own conditions. A model that has some gets a checklist.
   *
   * @param quantile of a variable, at a probability of 0.025, 0.5 or 0.975
   */
  default List<Criterion> criteria(ToDoubleBiFunction<String, Double> quantile) {
    return List.of();
  }

  /**
   * Whether the figures of an optimum, and the fractile of its advice, go by the delta method. A
   * wide normal about a curved ridge would otherwise give draws that contradict the data.
   */
  default boolean isLinearAtOptimum() {
    return false;
  }

  /**
   * Whether the trajectories are states at New Year, and go on to the New Year after the last year.
   * A retrospective then compares its fits there.
   */
  default boolean endsAtNewYear() {
    return false;
  }

  /**
   * Present if settings outside {@code priors} can change a prior and nothing else. Two models have
   * the same fingerprint only if they differ in just their {@link Model#priors()}, and can be
   * pooled.
   */
  default OptionalLong fingerprint() {
    return OptionalLong.empty();
  }

  /** Present if the model runs through years. */
  default Optional<Timeline> timeline() {
    return Optional.empty();
  }

  /** Present if the model can be run on past its last year. */
  default Optional<Projection> projection() {
    return Optional.empty();
  }
}
