package org.broadbill.runs.internal.job;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.broadbill.core.internal.Names;
import org.broadbill.runs.internal.config.Cell;

/**
 * The variables that have one name in some models and different meanings, and so have no average.
 *
 * @param unlike by name without labels, the meaning in each cell that states one, by its number
 */
public record Definitions(Map<String, Map<Integer, String>> unlike) {
  /** Meanings that a sentence lists; the rest are counted. */
  private static final int MOST_NAMED = 3;

  /** Goes by what each model defines or, where none does, by the words beside its headlines. */
  public static Definitions of(List<Cell> cells) {
    Map<String, Map<Integer, String>> stated = new LinkedHashMap<>();
    Map<Headline, Map<Integer, String>> worded = new LinkedHashMap<>();
    for (Cell cell : cells) {
      for (String name : cell.model().variables().stream().map(Names::base).distinct().toList()) {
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
            stated.putIfAbsent(Names.base(headline.name), words);
          }
        });
    stated.values().removeIf(words -> !differ(words));
    return new Definitions(Collections.unmodifiableMap(stated));
  }

  /** Two families may word one meaning differently, so their words are not compared. */
  private record Headline(String family, String name) {}

  public boolean agreeOn(String variable) {
    return !unlike.containsKey(Names.base(variable));
  }

  /** What a variable on which they do not agree means in one cell; empty if that cell is silent. */
  public String in(Cell cell, String variable) {
    return requireNonNullElse(unlike.get(Names.base(variable)), Map.<Integer, String>of())
        .getOrDefault(cell.number(), "");
  }

  /** Equal for cells that agree on every variable. */
  public List<String> kindOf(Cell cell) {
    return unlike.keySet().stream().map(name -> in(cell, name)).toList();
  }

  /**
   * A sentence for each set of variables that differ in one way.
   *
   * @param member what one of the models is called, such as "cell"
   */
  public List<String> reasons(String member) {
    Map<Map<Integer, String>, List<String>> alike =
        unlike.keySet().stream()
            .collect(Collectors.groupingBy(unlike::get, LinkedHashMap::new, Collectors.toList()));
    List<String> reasons = new ArrayList<>();
    alike.forEach(
        (words, names) ->
            reasons.add(
                String.join(", ", names)
                    + (names.size() == 1
                        ? " is not averaged: it is "
                        : " are not averaged: each is ")
                    + contrast(words, member)
                    + "."));
    return reasons;
  }

  private static String contrast(Map<Integer, String> words, String member) {
    Set<String> seen = new LinkedHashSet<>();
    List<String> named = new ArrayList<>();
    words.forEach(
        (number, meaning) -> {
          if (seen.add(meaning) && seen.size() <= MOST_NAMED) {
            named.add(meaning + " in " + member + " " + number);
          }
        });
    if (seen.size() > MOST_NAMED) {
      named.add("has " + seen.size() + " meanings in all");
    }
    return String.join(", ", named.subList(0, named.size() - 1))
        + " and "
        + named.get(named.size() - 1);
  }

  private static boolean differ(Map<Integer, String> words) {
    return Set.copyOf(words.values()).size() > 1;
  }

  private static <K> void note(Map<K, Map<Integer, String>> all, K key, Cell cell, String words) {
    all.computeIfAbsent(key, first -> new LinkedHashMap<>()).put(cell.number(), words);
  }
}
