package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.broadbill.core.Variables;
import org.broadbill.runs.internal.config.Cell;

/**
 * The variables that have one name in some models and different meanings, and so have no average.
 *
 * @param unlike by name without labels, the meaning in each cell that states one, by its number
 */
public record Definitions(Map<String, Map<Integer, String>> unlike) {
  /**
   * Variables that differ in one way.
   *
   * @param meanings by the number of the cell
   */
  public record Conflict(List<String> names, Map<Integer, String> meanings) {}

  /** Goes by what each model defines or, where none does, by the words beside its headlines. */
  public static Definitions of(List<Cell> cells) {
    Map<String, Map<Integer, String>> stated = new LinkedHashMap<>();
    Map<Headline, Map<Integer, String>> worded = new LinkedHashMap<>();
    for (Cell cell : cells) {
      for (String name :
          cell.model().variables().stream().map(Variables::base).distinct().toList()) {
        cell.analysis().definition(name).ifPresent(words -> note(stated, name, cell, words));
      }
      cell.model()
          .headlines()
          .forEach(
              (name, words) -> note(worded, new Headline(cell.family().name(), name), cell, words));
    }
    worded.forEach(
        (headline, words) -> {
          if (differ(words)) {
            stated.putIfAbsent(Variables.base(headline.name), words);
          }
        });
    stated.values().removeIf(words -> !differ(words));
    return new Definitions(Collections.unmodifiableMap(stated));
  }

  /** Two families may word one meaning differently, so their words are not compared. */
  private record Headline(String family, String name) {}

  public boolean agreeOn(String variable) {
    return !unlike.containsKey(Variables.base(variable));
  }

  /** What a variable on which they do not agree means in one cell; empty if that cell is silent. */
  public String in(Cell cell, String variable) {
    return requireNonNullElse(unlike.get(Variables.base(variable)), Map.<Integer, String>of())
        .getOrDefault(cell.number(), "");
  }

  /** Equal for cells that agree on every variable. */
  public List<String> kindOf(Cell cell) {
    return unlike.keySet().stream().map(name -> in(cell, name)).toList();
  }

  public List<Conflict> conflicts() {
    Map<Map<Integer, String>, List<String>> alike =
        unlike.keySet().stream()
            .collect(Collectors.groupingBy(unlike::get, LinkedHashMap::new, Collectors.toList()));
    return alike.entrySet().stream()
        .map(each -> new Conflict(each.getValue(), each.getKey()))
        .toList();
  }

  private static boolean differ(Map<Integer, String> words) {
    return Set.copyOf(words.values()).size() > 1;
  }

  private static <K> void note(Map<K, Map<Integer, String>> all, K key, Cell cell, String words) {
    all.computeIfAbsent(key, first -> new LinkedHashMap<>()).put(cell.number(), words);
  }
}
