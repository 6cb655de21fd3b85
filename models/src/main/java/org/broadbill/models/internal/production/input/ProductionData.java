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
    Set<Integer> listed,
    List<String> dropped,
    ProductionTables tables) {
  public int firstYear() {
    return Integer.parseInt(year.first());
  }

  public int lastYear() {
    return Integer.parseInt(year.last());
  }

  public double largestCatch() {
    return Arrays.stream(catches.values()).max().orElseThrow();
  }

  /** Whether an index has a value in the year after the last catch. */
  public boolean isIndexedAhead() {
    return each(IndexValue::year).contains(lastYear() + 1);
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
