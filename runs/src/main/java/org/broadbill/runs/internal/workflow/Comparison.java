package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;

/** Sets finished fits to the same data side by side, and averages them. */
public final class Comparison {
  /**
   * A finished fit.
   *
   * @param name what tables and messages call it
   * @param draws gives its sampler columns and unknowns, which are held for one fit at a time
   */
  public record Member(
      String name, Cell fit, Supplier<Draws> draws, boolean converged, SamplerTotals sampler) {}

  /** The one axis on which the members differ. */
  private static final String AXIS = "run";

  private Comparison() {}

  /** The name of the member that a cell of the result stands for. */
  public static String nameOf(Cell cell) {
    return Grid.text(requireNonNull(cell.point().values().get(AXIS)));
  }

  public static ModelAverage of(List<Member> members, Weighting weighting, Journal journal) {
    List<Cell> cells = new ArrayList<>();
    for (Member member : members) {
      requireSameData(members.get(0), member);
      Grid.Point point =
          new Grid.Point(Map.of(AXIS, JsonNodeFactory.instance.textNode(member.name)), 1);
      cells.add(member.fit.at(cells.size() + 1, point));
    }
    Comparability comparability = Comparability.of(cells);
    comparability.require(weighting);
    List<CellResult> results = new ArrayList<>();
    for (Cell cell : cells) {
      Member member = members.get(cell.number() - 1);
      Draws draws = member.draws.get();
      journal.keepDraws(cell, draws);
      Health health =
          new Health(
              Verdict.of(cell.model().derive(draws, cell.model().watched())),
              member.converged,
              member.sampler.divergent(),
              member.converged ? List.of() : List.of(new AverageWarning.UnconvergedRun()));
      results.add(CellResult.of(cell, draws, health, comparability.hasEvidence()));
    }
    SamplerTotals totals = SamplerTotals.sum(members.stream().map(Member::sampler).toList());
    return ModelAverage.of(
        new SeparateCells(results, journal, totals),
        comparability,
        weighting,
        ModelAverage.Members.RUNS);
  }

  private static void requireSameData(Member first, Member other) {
    Map<String, Double> theirs = first.fit.model().data();
    Map<String, Double> own = other.fit.model().data();
    Optional<String> differing =
        Stream.concat(theirs.keySet().stream(), own.keySet().stream())
            .filter(name -> !Objects.equals(theirs.get(name), own.get(name)))
            .min(Comparator.naturalOrder());
    if (differing.isPresent()) {
      throw new InputException(
          "%s and %s were fitted to different data, such as %s, so their likelihoods do not compare. Name runs on the same data."
              .formatted(first.name, other.name, differing.get()));
    }
  }
}
