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

  /** A run's model as one of those that are compared. */
  public static Cell placed(Cell fit, int number, String name) {
    return fit.at(number, new Grid.Point(Map.of(AXIS, JsonNodeFactory.instance.textNode(name)), 1));
  }

  /** Takes members that are {@link #placed}. */
  public static OptimaAverage ofOptima(List<OptimaAverage.Member> members, Weighting weighting) {
    Cell first = members.get(0).cell();
    if (weighting != Weighting.PRIOR) {
      members.forEach(
          each -> requireSameData(nameOf(first), first, nameOf(each.cell()), each.cell()));
    }
    return OptimaAverage.of(members, weighting);
  }

  public static ModelAverage of(List<Member> members, Weighting weighting, Journal journal) {
    List<Cell> cells = new ArrayList<>();
    for (Member member : members) {
      if (weighting != Weighting.PRIOR) {
        requireSameData(members.get(0).name, members.get(0).fit, member.name, member.fit);
      }
      cells.add(placed(member.fit, cells.size() + 1, member.name));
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

  private static void requireSameData(String firstName, Cell first, String otherName, Cell other) {
    Map<String, Double> theirs = first.model().data();
    Map<String, Double> own = other.model().data();
    Optional<String> differing =
        Stream.concat(theirs.keySet().stream(), own.keySet().stream())
            .filter(name -> !Objects.equals(theirs.get(name), own.get(name)))
            .min(Comparator.naturalOrder());
    if (differing.isPresent()) {
      throw new InputException(
          "%s and %s were fitted to different data, such as %s, so their likelihoods do not compare. Name runs on the same data, or weigh them equally with --weights prior."
              .formatted(firstName, otherName, differing.get()));
    }
  }
}
