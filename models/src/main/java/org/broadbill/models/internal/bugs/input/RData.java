package org.broadbill.models.internal.bugs.input;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;

/** Reads what R's dump and dput write, and WinBUGS's lists. Nothing in them is evaluated. */
final class RData {
  private static final int MOST_NESTING = 20;

  private static final Pattern TOKEN =
      Pattern.compile(
          "#.*+|<-|\"[^\"\\n]*+\"|`[^`\\n]*+`|'[^'\\n]*+'|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?L?|[\\w.]++|[^\\s\\u00A0]");
  private static final Pattern NUMBER = Pattern.compile("\\.?\\d.*");

  private final String source;
  private final String text;
  private final Matcher tokens;

  /** The next one; empty at the end. */
  private String token = "";

  private int start;
  private String variable = "";

  private RData(String source, String text) {
    this.source = source;
    this.text = text;
    tokens = TOKEN.matcher(text);
    advance();
  }

  /** Whether a text starts as such a file does. Excel's sep=, starts a table. */
  static boolean isOne(String text) {
    if (text.lines().findFirst().orElse("").matches("(?i)sep=[,;|\\t]")) {
      return false;
    }
    RData reader = new RData("", text);
    String first = reader.advance();
    return reader.token.equals("<-")
        || reader.token.equals("=")
        || (first.equals("list") && reader.token.equals("("));
  }

  static Map<String, DataArray> read(String source, String text) {
    var reader = new RData(source, text);
    Map<String, DataArray> all = new LinkedHashMap<>();
    while (!reader.token.isEmpty()) {
      reader.entry(all, 0);
      reader.accept(";");
    }
    return all;
  }

  /** One variable, or a list of them, which may have a name. */
  private void entry(Map<String, DataArray> all, int depth) {
    requireShallow(depth);
    String name = advance().replaceAll("^[\"`']|[\"`']$", "");
    if (name.equals("list") && accept("(")) {
      while (!accept(")")) {
        entry(all, depth + 1);
        separator();
      }
      return;
    }
    variable = name;
    if (!accept("<-") && !accept("=")) {
      throw error("a name, then <- or =, then its values must stand here");
    }
    if (token.equals("list")) {
      entry(all, depth + 1);
    } else if (name.equals(".RNG.name")) {
      advance();
    } else if (all.put(name, value(0, depth > 0)) != null) {
      throw error("this is given twice. Keep one");
    }
  }

  private DataArray value(int depth, boolean listed) {
    requireShallow(depth);
    if (token.matches("c|as\\.(integer|numeric|double)")) {
      advance();
      expect("(");
      DoubleStream.Builder all = DoubleStream.builder();
      for (long count = 0; !accept(")"); separator()) {
        skipName();
        DataArray part = value(depth + 1, listed);
        count += part.shape().size();
        requireSmall((double) count);
        part.stream().forEach(all);
      }
      return DataArray.vector(all.build().toArray());
    }
    if (token.matches("numeric|integer|logical")) {
      advance();
      Stream.of("(", "0", ")").forEach(this::expect);
      return DataArray.vector(new double[0]);
    }
    if (accept("structure")) {
      return structure(depth, listed);
    }
    double from = number();
    if (!accept(":")) {
      return new DataArray(Shaped.SCALAR, new double[] {from});
    }
    double to = number();
    requireSmall(Math.abs(to - from));
    return DataArray.vector(
        IntStream.rangeClosed(0, (int) Math.abs(to - from))
            .mapToDouble(i -> from + (to < from ? -i : i))
            .toArray());
  }

  /** WinBUGS names .Data within a list, and fills by rows. R does neither. */
  private DataArray structure(int depth, boolean listed) {
    expect("(");
    boolean byRows = accept(".Data") && accept("=") && listed;
    DataArray flat = value(depth + 1, listed);
    Shaped shape = flat.shape();
    for (separator(); !accept(")"); separator()) {
      String attribute = advance();
      expect("=");
      if (attribute.equals(".Dim") || attribute.equals("dim")) {
        shape =
            new Shaped(value(depth + 1, listed).stream().mapToObj(extent -> (int) extent).toList());
      } else {
        skipValue();
      }
    }
    if (shape.rank() == 0
        || shape.size() != flat.shape().size()
        || shape.extents().stream().anyMatch(extent -> extent < 1)) {
      throw error(
          "there are %s values for dimensions of %s. Correct one of them"
              .formatted(flat.shape().size(), shape));
    }
    double[] values = flat.stream().toArray();
    return byRows ? DataArray.byRows(shape, values) : new DataArray(shape, values);
  }

  private double number() {
    double sign = accept("-") ? -1 : 1;
    accept("+");
    double value =
        NUMBER.matcher(token).matches()
            ? Double.parseDouble(token.replace("L", ""))
            : switch (token) {
              case "NA", "NA_real_", "NA_integer_", "NaN" -> Double.NaN;
              case "Inf" -> Double.POSITIVE_INFINITY;
              case "TRUE", "T" -> 1;
              case "FALSE", "F" -> 0;
              default ->
                  throw error(
                      "'%s' is not a number, c(...) or structure(...). Code is not run: write the values with R's dump()"
                          .formatted(token));
            };
    advance();
    return sign * value;
  }

  /** That of an element, as in c(a = 1). */
  private void skipName() {
    int after = start + token.length();
    while (after < text.length() && text.charAt(after) == ' ') {
      after++;
    }
    if (text.startsWith("=", after)) {
      advance();
      advance();
    }
  }

  /** An attribute such as the names of the rows. */
  private void skipValue() {
    for (int open = 0;
        !token.isEmpty() && (open > 0 || !(token.equals(",") || token.equals(")")));
        advance()) {
      open += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
    }
  }

  private void separator() {
    if (!token.equals(")")) {
      expect(",");
    }
  }

  private void expect(String wanted) {
    if (!accept(wanted)) {
      throw error(
          "'%s' is missing before %s. Check the brackets and commas"
              .formatted(wanted, token.isEmpty() ? "the end of the file" : "'" + token + "'"));
    }
  }

  private boolean accept(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  /** Gives the token that it leaves. */
  private String advance() {
    String left = token;
    do {
      boolean more = start < text.length() && tokens.find();
      token = more ? tokens.group() : "";
      start = more ? tokens.start() : text.length();
    } while (token.startsWith("#"));
    return left;
  }

  private void requireShallow(int depth) {
    if (depth > MOST_NESTING) {
      throw error("the brackets are nested too deeply. Write the values in one c(...)");
    }
  }

  private void requireSmall(double count) {
    if (!(count <= DataArray.MOST_ELEMENTS)) {
      throw error("an array may have %s values. Give fewer".formatted(DataArray.MOST_ELEMENTS));
    }
  }

  private InputException error(String problem) {
    int line = 1 + (int) text.chars().limit(start).filter(c -> c == '\n').count();
    return new InputException(
        new Place(source, line, start - text.lastIndexOf('\n', start - 1))
            .says(variable, problem + "."));
  }
}
