package org.broadbill.models.internal.bugs.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.broadbill.core.InputException;
import org.broadbill.models.internal.bugs.input.Syntax.Call;
import org.broadbill.models.internal.bugs.input.Syntax.Reference;
import org.jspecify.annotations.Nullable;

/**
 * A model file, parsed.
 *
 * @param declared the variables after {@code var}, with their extents as subscripts
 * @param data the constants and the data block
 */
public record ModelText(List<Reference> declared, List<Statement> data, List<Statement> model) {
  private static final int MOST_CHARACTERS = 300_000;
  private static final int MOST_NESTING = 100;
  private static final int LONGEST_CHAIN = 400;

  private static final Map<String, String> INVERSE_LINKS =
      Map.of("log", "exp", "logit", "ilogit", "probit", "phi", "cloglog", "icloglog");

  public static ModelText read(String source, String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw new InputException(
          "%s has %s characters, and a model may have %s. Use loops, and put numbers in the data."
              .formatted(source, text.length(), MOST_CHARACTERS));
    }
    try {
      return new Reader(source).read(text);
    } catch (Place.Fault fault) {
      throw fault.in("");
    }
  }

  /** Turns ANTLR's tree into records, and its errors into messages. */
  private static final class Reader extends BaseErrorListener {
    private final String source;

    Reader(String source) {
      this.source = source;
    }

    ModelText read(String text) {
      var parser =
          new BugsParser(new CommonTokenStream(new BugsLexer(CharStreams.fromString(text)))) {
            @Override
            public void enterRule(ParserRuleContext rule, int state, int number) {
              requireShallow(rule, getCurrentToken());
              super.enterRule(rule, state, number);
            }

            @Override
            public void enterRecursionRule(
                ParserRuleContext rule, int state, int number, int precedence) {
              requireShallow(rule, getCurrentToken());
              super.enterRecursionRule(rule, state, number, precedence);
            }
          };
      parser.removeErrorListeners();
      parser.addErrorListener(this);
      BugsParser.FileContext file = parser.file();
      List<Reference> declared = new ArrayList<>();
      List<Statement> data = new ArrayList<>();
      for (BugsParser.HeadingContext heading : file.heading()) {
        heading.reference().forEach(each -> declared.add(reference(each, 0)));
        for (BugsParser.ConstantContext each : heading.constant()) {
          var name = new Reference(place(each.start), each.name().getText(), List.of());
          data.add(new Statement.Assignment(name, expression(each.expression(), 0)));
        }
      }
      if (file.data != null) {
        data.addAll(statements(file.data.statement()));
      }
      return new ModelText(declared, data, statements(file.model.statement()));
    }

    private void requireShallow(ParserRuleContext rule, Token at) {
      if (rule.depth() > MOST_NESTING) {
        throw place(at)
            .fault(
                "brackets and loops are nested too deeply here. Give the inner parts names of their own.");
      }
    }

    @Override
    public void syntaxError(
        Recognizer<?, ?> parser,
        Object symbol,
        int line,
        int column,
        String message,
        @Nullable RecognitionException e) {
      Token token = (Token) symbol;
      if (token.getType() == Token.EOF) {
        throw place(token)
            .fault(
                "the file ends too soon. It must hold model { ... }, with every bracket closed.");
      }
      String cure =
          switch (token.getText()) {
            case "%" -> "The language has no %% or %/%: use trunc.";
            case "&", "|" -> "Write && or ||.";
            case "\u2013", "\u2212", "\u223c", "\u02dc" ->
                "It comes from a word processor: type - or ~ in its place.";
            default ->
                "Check the brackets and commas up to here. A statement is name <- value, name ~ distribution, or a for loop.";
          };
      throw place(token)
          .fault(
              "'%s' cannot stand here. %s", token.getText().lines().findFirst().orElse(""), cure);
    }

    private List<Statement> statements(List<BugsParser.StatementContext> all) {
      return all.stream().map(this::statement).toList();
    }

    private Statement statement(BugsParser.StatementContext any) {
      if (any instanceof BugsParser.LoopContext loop) {
        return new Statement.Loop(
            place(loop.start),
            loop.name().getText(),
            expression(loop.expression(), 0),
            statements(
                loop.block() == null ? List.of(loop.statement()) : loop.block().statement()));
      }
      if (any instanceof BugsParser.StochasticContext drawn) {
        return new Statement.Stochastic(
            reference(drawn.reference(), 0),
            new Call(place(drawn.law.start), drawn.law.getText(), arguments(drawn.arguments(), 0)),
            Optional.ofNullable(drawn.bounds()).map(this::limits));
      }
      var set = (BugsParser.AssignmentContext) any;
      Syntax value = expression(set.expression(), 0);
      if (set.link != null) {
        String inverse = INVERSE_LINKS.get(set.link.getText());
        if (inverse == null) {
          throw place(set.start)
              .fault(
                  "%s is no link. Only log, logit, probit and cloglog may stand left of <-.",
                  set.link.getText());
        }
        value = new Call(place(set.start), inverse, List.of(value));
      }
      return new Statement.Assignment(reference(set.reference(), 0), value);
    }

    private Statement.Stochastic.Limits limits(BugsParser.BoundsContext bounds) {
      String kind = bounds.name().getText();
      if (!kind.matches("[TIC]")) {
        throw place(bounds.start)
            .fault("%s(,) cannot follow a distribution. Write T(lower, upper).", kind);
      }
      return new Statement.Stochastic.Limits(
          place(bounds.start),
          kind.equals("T"),
          Optional.ofNullable(bounds.lower).map(each -> expression(each, 0)),
          Optional.ofNullable(bounds.upper).map(each -> expression(each, 0)));
    }

    private Syntax expression(BugsParser.ExpressionContext any, int depth) {
      Place place = place(any.start);
      if (depth > LONGEST_CHAIN) {
        throw place.fault(
            "this expression has over %s terms in a row. Use sum or inprod, or name its parts.",
            LONGEST_CHAIN);
      }
      if (any instanceof BugsParser.GroupContext group) {
        return expression(group.expression(), depth + 1);
      }
      if (any instanceof BugsParser.VariableContext variable) {
        return reference(variable.reference(), depth);
      }
      if (any instanceof BugsParser.CallContext call) {
        return new Call(place, call.name().getText(), arguments(call.arguments(), depth));
      }
      if (any instanceof BugsParser.UnaryContext unary) {
        Syntax operand = expression(unary.expression(), depth + 1);
        return switch (unary.op.getText()) {
          case "+" -> operand;
          case "-" -> new Call(place, "*", List.of(operand, new Syntax.Literal(place, -1)));
          default -> new Call(place, "==", List.of(operand, new Syntax.Literal(place, 0)));
        };
      }
      if (any instanceof BugsParser.BinaryContext binary) {
        return new Call(
            place(binary.op),
            binary.op.getText(),
            List.of(
                expression(binary.expression(0), depth + 1),
                expression(binary.expression(1), depth + 1)));
      }
      return new Syntax.Literal(place, Double.parseDouble(any.getText()));
    }

    private List<Syntax> arguments(BugsParser.@Nullable ArgumentsContext given, int depth) {
      return given == null
          ? List.of()
          : given.expression().stream().map(each -> expression(each, depth + 1)).toList();
    }

    private Reference reference(BugsParser.ReferenceContext given, int depth) {
      return new Reference(
          place(given.start),
          given.name().getText(),
          given.subscript().stream()
              .map(
                  each ->
                      Optional.ofNullable(each.expression())
                          .map(index -> expression(index, depth + 1)))
              .toList());
    }

    private Place place(Token token) {
      return new Place(source, token.getLine(), token.getCharPositionInLine() + 1);
    }
  }
}
