package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.sampling.SamplerSettings.Algorithm;
import org.broadbill.core.sampling.SamplerSettings.MetricForm;
import org.broadbill.core.sampling.SamplerSettings.Start;
import org.broadbill.runs.internal.config.WholeNumbers;
import org.broadbill.runs.internal.formats.TableForm;
import org.broadbill.runs.internal.store.Export;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.Shard;
import org.broadbill.runs.internal.workflow.Weighting;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The top of the command line, and the one place where failures become messages and exit codes. */
@Command(
    name = "broadbill",
    description = "Bayesian MCMC for fisheries science.",
    footer = "%nTo start:  broadbill init production demo  and then  broadbill fit demo/fit.yaml",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Broadbill.Version.class)
public final class Broadbill {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  static final String RESUME =
      "A fit, a grid, a batch, a retrospective or a self-test continues if you give the command again with --resume.";

  private static final List<Class<?>> COMMANDS =
      List.of(
          FitCommand.class,
          GridCommand.class,
          BatchCommand.class,
          OptimizeCommand.class,
          RetroCommand.class,
          ProjectCommand.class,
          ReportCommand.class,
          MergeCommand.class,
          ModesCommand.class,
          SimulateCommand.class,
          DiagnoseCommand.class,
          ExportCommand.class,
          WeightsCommand.class,
          CompareCommand.class,
          InitCommand.class,
          CheckCommand.class,
          ModelsCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  @Option(
      names = Plugins.FLAG,
      paramLabel = "JAR",
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "A jar with a further model. It runs as your own code does; repeat the flag for more.")
  List<Path> plugins = new ArrayList<>();

  private Broadbill() {}

  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return commandLine(arguments)
          .setOut(out)
          .setErr(err)
          .registerConverter(Integer.class, WholeNumbers::toInt)
          .registerConverter(Long.class, WholeNumbers::toLong)
          .registerConverter(Algorithm.class, text -> choice(text, Algorithm.values()))
          .registerConverter(MetricForm.class, text -> choice(text, MetricForm.values()))
          .registerConverter(Start.class, text -> choice(text, Start.values()))
          .registerConverter(Weighting.class, text -> choice(text, Weighting.values()))
          .registerConverter(GridFit.Method.class, text -> choice(text, GridFit.Method.values()))
          .registerConverter(Export.Format.class, text -> choice(text, Export.Format.values()))
          .registerConverter(
              TableForm.DecimalMark.class, text -> choice(text, TableForm.DecimalMark.values()))
          .registerConverter(
              AdviceFlags.Rule.class, text -> choice(text, AdviceFlags.Rule.values()))
          .registerConverter(Shard.class, Shard::parse)
          .setExpandAtFiles(false)
          .setExecutionStrategy(parsed -> execute(parsed, err))
          .setParameterExceptionHandler((mistake, given) -> wrongCall(mistake, err))
          .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "Error: Java ran out of memory. Keep fewer draws, or allow more, as with JAVA_OPTS=-Xmx8g.");
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int execute(CommandLine.ParseResult parsed, PrintWriter err) {
    try {
      return Plugins.of(parsed.commandSpec())
          .around(() -> new CommandLine.RunLast().execute(parsed));
    } catch (InputException | IOException e) {
      return failed(e, err);
    }
  }

  /** With only the command that is called, if there is one: describing them all takes time. */
  static CommandLine commandLine(String... arguments) {
    String called = arguments.length == 0 || arguments[0].equals("help") ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command.getAnnotation(Command.class).name().equals(called))
            .toList();
    CommandLine line = new CommandLine(new Broadbill());
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line;
  }

  private static <E extends Enum<E>> E choice(String text, E[] choices) {
    List<String> known =
        Arrays.stream(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
    int position = known.indexOf(text.toLowerCase(Locale.ROOT));
    if (position < 0) {
      throw new InputException("'" + text + "' is not a choice. " + Wording.suggest(text, known));
    }
    return choices[position];
  }

  private static int wrongCall(CommandLine.ParameterException mistake, PrintWriter err) {
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    if (mistake.getMessage() != null
        && mistake.getMessage().startsWith("Missing required subcommand")) {
      mistake.getCommandLine().usage(err);
      return WRONG_INPUT;
    }
    String cure = "See '" + command.qualifiedName() + " --help'.";
    if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String given = unmatched.getUnmatched().get(0);
      Collection<String> known =
          given.startsWith("-") ? command.optionsMap().keySet() : command.subcommands().keySet();
      err.println(
          "Error: '"
              + given
              + "' is not understood here. "
              + (known.isEmpty() ? cure : Wording.suggest(given, known)));
    } else if (mistake.getCause() instanceof InputException value
        && mistake.getArgSpec() instanceof CommandLine.Model.OptionSpec flag) {
      err.println("Error: " + flag.longestName() + ": " + value.problem());
    } else {
      err.println("Error: " + mistake.getMessage() + ". " + cure);
    }
    return WRONG_INPUT;
  }

  private static int failed(Exception failure, PrintWriter err) {
    if (failure instanceof InputException) {
      err.println("Error: " + failure.getMessage());
      return WRONG_INPUT;
    }
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      err.println(
          "Error: the results could not be written ("
              + failure.getMessage()
              + "). Check the free space and permissions of the --out folder. "
              + RESUME);
    } else {
      err.println("Error: Broadbill has a fault. Please report it with the lines below.");
      failure.printStackTrace(err);
    }
    return FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "broadbill "
            + RunRecord.programVersion()
            + " (Java "
            + Runtime.version().feature()
            + ", "
            + Kernels.fastest().name()
            + " kernels)"
      };
    }
  }
}
