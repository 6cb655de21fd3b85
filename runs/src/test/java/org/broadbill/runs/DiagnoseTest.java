package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.numbers;
import static org.broadbill.runs.Workspace.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnoseTest extends InWorkspace {
  private static final String FAULTS = "src/test/resources/faults/";

  private final Random random = new Random(3);

  @Test
  void chanceFailuresAndFixedQuantitiesFailNothing() throws IOException {
    chains(
        "fixed," + joined(200, ",", v -> "x" + v),
        i -> "0.1," + joined(200, ",", v -> "" + (float) random.nextGaussian()));
    Workspace.Result result = here.run("diagnose ./d.csv --out ./o").exits(0);
    assertThat(result.out()).contains("Converged", "1 fixed").containsPattern("rejects [1-9]\\d ");
    assertThat(result.err()).isEmpty();
    assertThat(Files.readString(here.path("o/summary.csv")))
        .startsWith("variable,mean,sd,q2.5,q50,q97.5,rhat,ess_bulk,ess_tail,mcse_mean,");
    assertThat(here.table("o/chains.csv").size()).isEqualTo(201 * 4);
    assertThat(here.path("o/draws.csv")).doesNotExist();
  }

  @Test
  void theAdvisedBurnInCuresATransient() throws IOException {
    chains("a", i -> "" + (random.nextGaussian() + (i < 180 ? 5 : 0)));
    String said = here.run("diagnose ./d.csv --out ./o").exits(3).out();
    assertThat(said).contains("Not converged", "R-hat is above 1.01 for a");
    int advised = Integer.parseInt(said.replaceFirst("(?s).*drop (\\d+) more.*", "$1"));
    here.run("diagnose ./d.csv --thin auto --out ./p --burn-in " + advised).exits(0);
    assertThat(here.table("p/draws.csv").size()).isEqualTo(4 * (1000 - advised));
  }

  @Test
  void samplerFaultsAreNamed() throws IOException {
    chains(
        "divergent__,treedepth__,energy__,a",
        i -> {
          double a = random.nextGaussian();
          return (a > 1.7 ? 1 : 0) + ",10," + i + "," + a;
        });
    Workspace.Result result = here.run("diagnose ./d.csv --out ./o").exits(3);
    assertThat(result.out()).contains("mostly where a is high", "E-BFMI of chain 1");
    assertThat(result.err()).contains("100.0% of trajectories");
  }

  @Test
  void rowsAreSortedIntoChainsAndThinned() throws IOException {
    here.write("d.csv", "chain,iter,N[1,2]|" + joined(12, "|", r -> r % 2 + "," + -r + "," + r));
    here.run("diagnose ./d.csv --burn-in 1 --thin 3 --out ./o").exits(3);
    assertThat(texts(here.table("o/summary.csv"), "variable")).containsExactly("N[1,2]");
    assertThat(numbers(here.table("o/draws.csv"), "N[1,2]")).containsExactly(8, 2, 9, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "# num_samples = 2 (Default)|# num_warmup = 3|# save_warmup = true,# Adaptation terminated|",
    "# iter=7|# warmup=5|# thin=2|# save_warmup=1,''"
  })
  void savedWarmupIsLeftOut(String header, String adapted) throws IOException {
    here.write("s.csv", header + "|lp__,B.1|0,9|0,9|0,9|" + adapted + "0,1|0,3");
    here.run("diagnose ./s.csv --thin 1 --out ./o").exits(3);
    assertThat(numbers(here.table("o/draws.csv"), "B[1]")).containsExactly(1, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          a,b|1,2|3|4,5|                              ! line 3 ! 1 values where 2
          a,b|1,2|3,4,5|                              ! line 3 ! 3 values where 2
          a,b|1,2|3,1f|                               ! line 3 ! '1f' in column 'b'
          a,b|1,2|#N/A,4|                          ! line 3 ! not a number
          a,b|1,2|,4|                                 ! line 3 ! not a number
          a,b|1,2.12345|3,4.1                         ! line 3 ! cut short
          .chain,a|1,1|1,2|2,3|                       ! line 4 ! chain 2 ends after 1
          .chain,a|1.5,1|                             ! line 2 ! whole number
          .iteration,a|1,1|1,2|                       ! line 3 ! also on line 2
          a,a|1,2|                                    ! line 1 ! two columns
          1,2|3,4|                                    ! line 1 ! header is missing
          a,b|                                        ! line 1 ! before any draws
          a,.log_weight|1,2|                          ! line 1 ! weighted
          '# num_samples = 3|# save_warmup = 0|a|1|2|' ! line 5 ! 2 of the 3
          '# method = optimize|lp__,a|0,1|'           ! line 2 ! no Markov chain
          '# stan_version_major = 2|# method = pathfinder|a|1|' ! line 3 ! not chains
          lp__,log_p__,log_g__,a|0,1,2,3|             ! line 1 ! not chains
          .chain,lp_approx__,a|1,2,3|                 ! line 1 ! not chains
          a,"b|1,2|                                   ! line 1 ! not closed
          """)
  void badTablesAreRefusedByLine(String text, String line, String fault) throws IOException {
    Files.writeString(here.path("d.csv"), text.replace('|', '\n'));
    here.refuses("diagnose ./d.csv --out ./o", "d.csv, " + line, fault);
  }

  @ParameterizedTest
  @CsvSource({
    "1 5|2 6|1 7, line 3, promises 4",
    "1 5|2 6|2 7|3 8, line 3, out of step",
    "1 5|2 x|1 7|2 8, line 2, not a number",
    "1 5|2 6 6|1 7|2 8, line 2, 3 values",
    "1 5|2 6|1 7|2 8|3 9, line 5, index ends"
  })
  void badCodaIsRefusedByLine(String chain, String line, String fault) throws IOException {
    here.write("index.txt", "a 1 2|b\t3\t4");
    here.write("chain.txt", chain);
    here.refuses("diagnose ./chain.txt ./index.txt --out ./o", "chain.txt, " + line, fault);
  }

  @Test
  void drawsFromAnApproximationAreNotCalledConverged() throws IOException {
    here.refuses(
        "diagnose " + FAULTS + "stan-laplace-converged/draws.csv --out ./o",
        "these are not chains",
        "'laplace'");
  }

  @Test
  void generatedQuantitiesHaveBracketedNames() throws IOException {
    here.run("diagnose " + FAULTS + "stan-gq-names/draws.csv --no-report --out ./o");
    assertThat(texts(here.table("o/summary.csv"), "variable"))
        .containsExactly("pred[1]", "pred[2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "jags-pd-folder|CODAchain0.txt, CODAindex0.txt|x[1,1]|400",
        "stan-profile-folder|m-profile-202501011200-1-9f8e7d.csv|t:2[1]|68"
      })
  void filesBesideTheChainsArePassedOver(String folder, String named, String variable, int draws)
      throws IOException {
    assertThat(here.run("diagnose " + FAULTS + folder + " --thin 1 --no-report --out ./o").out())
        .contains("Passed over, as no chains: " + named);
    assertThat(numbers(here.table("o/draws.csv"), variable)).hasSize(draws);
  }

  @Test
  void aTableOfMeansIsNoChainButAChainZeroWithoutItsOwnIndexIs() throws IOException {
    Files.createDirectory(here.path("j"));
    here.write("j/CODAindex.txt", "a 1 2");
    here.write("j/CODAchain0.txt", "1 5|2 6");
    here.write("j/CODAchain1.txt", "1 7|2 8");
    here.write("j/CODAtable1.txt", "a 7.5");
    here.run("diagnose ./j --thin 1 --no-report --out ./o").exits(3);
    assertThat(numbers(here.table("o/draws.csv"), "a")).containsExactly(5, 6, 7, 8);
  }

  @Test
  void wrongCallsAreRefused() throws IOException {
    here.write("d.csv", "a|1|2");
    here.write("e.csv", "b|1|2");
    here.refuses("diagnose ./d.csv --burn-in 2 --out ./o", "only 2 draws");
    here.refuses("diagnose ./d.csv --thin 0 --out ./o", "--thin");
    here.refuses("diagnose ./d.csv --cell 1 --out ./o", "--cell");
    here.refuses("diagnose ./d.csv ./d.csv --out ./o", "twice");
    here.refuses("diagnose ./d.csv ./e.csv --out ./o", "column 'a'");
    here.refuses("diagnose ./none.csv --out ./o", "none.csv");
  }

  /** Four chains of a thousand draws, from the cells of a row at each iteration. */
  private void chains(String header, IntFunction<String> row) throws IOException {
    here.write(
        "d.csv",
        ".chain," + header + "|" + joined(4000, "|", r -> r / 1000 + "," + row.apply(r % 1000)));
  }

  private static String joined(int count, String between, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
  }
}
