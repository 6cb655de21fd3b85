package org.broadbill.models.internal.production.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Timeline;

/**
 * Checked catches and indices, joined on year.
 *
 * @param catchErrors the log-scale SD of each year's catch, if the table gives CVs
 * @param index in order of series, then year
 * @param efforts the series that are the catch over an effort
 * @param listed every year of the catch table, cut or not
 * @param dropped the indices that {@code last_year} or {@code leave_out} took away
 * @param tables the block with its defaults filled in. Reading it gives the same data.
 */
public record ProductionData(
    Dimension year,
    Expr catches,
    Optional<Expr> catchErrors,
    List<IndexValue> index,
    boolean hasSes,
    List<String> efforts,
    Set<Integer> listed,
    List<String> dropped,
    ProductionTables tables) {
  public int firstYear() {
    return Integer.parseInt(year.first());
  }

  public int lastYear() {
    return Integer.parseInt(year.last());
  }

  public double catchOf(int inYear) {
    return catches.at(year, inYear).values()[0];
  }

  public double largestCatch() {
    return Arrays.stream(catches.values()).max().orElseThrow();
  }

  /** Whether an index tells of the start of the year after the last catch. */
  public boolean isIndexedAhead() {
    return index.stream().anyMatch(each -> each.year() + each.timing() > lastYear());
  }

  /** One part of every index value. */
  public <T> List<T> each(Function<IndexValue, T> part) {
    return index.stream().map(part).toList();
  }

  /** The names of the indices, as the table spells them. */
  public List<String> series() {
    return index.stream().map(IndexValue::series).distinct().toList();
  }

  public List<Timeline.Series> observed() {
    Map<String, Timeline.Series> all = new LinkedHashMap<>();
    for (IndexValue each : index) {
      all.computeIfAbsent(each.series(), name -> new Timeline.Series(name, new TreeMap<>()))
          .values()
          .put(each.year(), each.value());
    }
    return List.copyOf(all.values());
  }
}
