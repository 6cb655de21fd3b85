package org.broadbill.runs.internal.formats;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;

/** The variables that a user names: whole arrays or single elements. */
public final class VariableSelection {
  /** A comma that is not inside brackets. */
  private static final String BETWEEN_NAMES = ",(?![^\\[]*\\])";

  private static final int MOST_LISTED = 40;

  private VariableSelection() {}

  /** The sampler's columns, then the chosen variables in the order asked for. */
  public static Chains of(Chains chains, List<String> lists) {
    if (lists.isEmpty()) {
      return chains;
    }
    List<Element> known = chains.draws().names().stream().map(Element::of).toList();
    List<String> chosen = new ArrayList<>(chains.samplerColumns());
    for (String list : lists) {
      for (String word : list.split(BETWEEN_NAMES, -1)) {
        String given = word.strip();
        List<String> matches =
            known.stream()
                .filter(element -> element.name().equals(given) || element.array().equals(given))
                .map(Element::name)
                .toList();
        if (matches.isEmpty()) {
          throw unknown(given, chains.variables().stream().map(Element::of).toList());
        }
        chosen.addAll(matches);
      }
    }
    return chains.with(chains.draws().select(chosen.stream().distinct().toList()));
  }

  private static InputException unknown(String given, List<Element> known) {
    boolean indexed = !Variables.base(given).equals(given);
    List<String> choices =
        known.stream().map(each -> indexed ? each.name() : each.array()).distinct().toList();
    String cure = Wording.suggest(given, choices);
    return new InputException(
        "--variables: there is no '"
            + given
            + "'. "
            + (choices.size() > MOST_LISTED
                ? cure.replaceFirst("(?s) The choices are: .*", " summary.csv lists them all.")
                : cure));
  }
}
