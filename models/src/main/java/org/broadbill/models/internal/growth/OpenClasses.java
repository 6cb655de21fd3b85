package org.broadbill.models.internal.growth;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.broadbill.models.internal.growth.Histogram.SizeClass;

/** Classes with one edge, written as "&lt;22" or "60+". */
final class OpenClasses {
  private static final Pattern BELOW =
      Pattern.compile("(?i)(?:<=?|\u2264|under|below|x\\.) *(\\d+\\.?\\d*)");
  private static final Pattern ABOVE =
      Pattern.compile(
          "(?i)(?:>=?|\u2265|over|above) *(\\d+\\.?\\d*)|x?(\\d+\\.?\\d*) *(?:\\+|plus)|x(\\d+)\\.");

  private OpenClasses() {}

  /** With the number as its edge. */
  static Optional<SizeClass> parse(String text, double count) {
    if (text.isEmpty()
        || (Character.isDigit(text.charAt(0))
            && Character.isDigit(text.charAt(text.length() - 1)))) {
      return Optional.empty();
    }
    Matcher below = BELOW.matcher(text);
    Matcher above = ABOVE.matcher(text);
    if (below.matches()) {
      return Optional.of(
          new SizeClass(Double.NEGATIVE_INFINITY, Double.parseDouble(below.group(1)), count));
    }
    return above.matches()
        ? Optional.of(
            new SizeClass(
                Double.parseDouble(text.replaceAll("^\\D+|\\D+$", "")),
                Double.POSITIVE_INFINITY,
                count))
        : Optional.empty();
  }

  static boolean isOpen(SizeClass one) {
    return Double.isInfinite(one.lower()) != Double.isInfinite(one.upper());
  }

  /**
   * Among classes that are known by their labels, it begins where its neighbour ends. So "&gt;58"
   * and "60+" mean the same after a class 58 of width 2.
   *
   * @param below how far each class's lower edge lies below its label
   */
  static SizeClass beside(SizeClass open, List<SizeClass> labelled, double below, double step) {
    DoubleSummaryStatistics labels =
        labelled.stream().mapToDouble(SizeClass::lower).summaryStatistics();
    double stated = Double.isInfinite(open.lower()) ? open.upper() : open.lower();
    // R turns both signs into "X.", so the place decides.
    boolean first = Double.isInfinite(open.lower()) && stated < labels.getMax();
    double neighbour = first ? labels.getMin() : labels.getMax();
    boolean adjoins = Math.abs(stated - neighbour) < 1.01 * step;
    double edge = (adjoins ? neighbour + (first ? 0 : step) : stated) - below;
    return first
        ? new SizeClass(open.lower(), edge, open.count())
        : new SizeClass(edge, Double.POSITIVE_INFINITY, open.count());
  }
}
