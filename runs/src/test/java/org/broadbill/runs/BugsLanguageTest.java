package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the language means, and how its mistakes are told. */
class BugsLanguageTest extends InWorkspace {
  /** Each with its value in JAGS 4.3.1, but for the last five, which are worked by hand. */
  private static final String EXPRESSIONS =
      """
      logdensity.norm(0.3,1,4) ; -1.20579135264
      logdensity.lnorm(0.3,1,4) ; -8.73681079274
      logdensity.t(0.3,1,4,5) ; -1.26769709423
      logdensity.logis(0.3,1,4) ; -1.53177129146
      logdensity.dexp(0.3,1,4) ; -2.10685281944
      logdensity.gamma(0.3,2,4) ; 0.368615917914
      logdensity.exp(0.3,4) ; 0.18629436112
      logdensity.chisqr(0.3,4) ; -2.74026716545
      logdensity.weib(0.3,2,4) ; 0.515468737354
      logdensity.par(0.3,2,0.1) ; -0.30010459245
      logdensity.beta(0.3,2,4) ; 0.721734637412
      logdensity.unif(0.3,0,4) ; -1.38629436112
      logdensity.bin(2,0.3,7) ; -1.14679789062
      logdensity.bern(1,0.3) ; -1.20397280433
      logdensity.negbin(2,0.3,1.5) ; -1.89070043494
      logdensity.pois(2,0.3) ; -3.40109278921
      pnorm(0.3,1,4) ; 0.0807566592338
      plnorm(0.3,1,4) ; 5.21778711032e-06
      pt(0.3,1,4,5) ; 0.110201939965
      plogis(0.3,1,4) ; 0.0573241758989
      pdexp(0.3,1,4) ; 0.0304050313126
      pdexp(0.3,0,4) ; 0.849402894044
      pweib(0.3,2,4) ; 0.302323673929
      ppar(0.3,2,0.1) ; 0.888888888889
      pgamma(0.3,2,4) ; 0.337372733793
      pbin(2,0.3,7) ; 0.6470695
      qnorm(0.3,1,4) ; 0.737799743646
      qweib(0.3,2,4) ; 0.298611346041
      qlogis(0.3,1,4) ; 0.788175534903
      dnorm(0.3,1,4) ; 0.299454931271
      logdensity.cat(2,c(1,0.3,2)) ; -2.3978952728
      logdensity.multi(c(1,0,3),c(1,0.3,2),4) ; -1.30995397109
      logdensity.dirch(c(0.2,0.8),c(0.3,2)) ; -0.0381455524688
      logdensity.mnorm(c(0.3,1),c(0,2),A) ; -1.99806917244
      logdensity.wish(A*0.3,A,3) ; -2.51660056507
      logdet(A*0.3) ; -1.84832982072
      sum(A %*% c(0.3,1)) ; 2.25
      icloglog(0.3) ; 0.740723134009
      cloglog(0.3) ; -1.03093043316
      probit(0.3) ; -0.524400512708
      phi(0.3) ; 0.617911422189
      logfact(0.3) ; -0.108174809508
      arccos(0.3) ; 1.26610367278
      tanh(0.3) ; 0.291312612452
      sd(c(0.3,1,5)) ; 2.53574446662
      inprod(sort(c(2,0.3,1)),c(1,10,100)) ; 210.3
      inprod(rank(c(2,0.3,1)),c(1,10,100)) ; 213
      inprod(order(c(2,0.3,1)),c(1,10,100)) ; 132
      interp.lin(0.3,c(0,0.2,1),c(1,2,6)) ; 2.5
      sum(rep(c(0.3,1),c(2,3))) ; 3.6
      round(-2.2-0.3) ; -2
      trunc(-2.2-0.3) ; -2
      -2^2*0.3 ; -1.2
      0.3^-2*3 ; 33.3333333333
      2^3^0.3 ; 2.62149386637
      (-0.3)^3 ; -0.027
      sum(1:3-1)*0.3 ; 0.9
      step(0.3-0.3) ; 1
      equals(0.1+0.2,0.3) ; 1
      max(0.3,B,2) ; 6
      0.3>0 && 0.3>=1 || 0.3!=1 ; 1
      ifelse(0.3>1,log(0.3-1),2) ; 2
      B[1+step(0.3),2] ; 4
      pnorm(-1/0,0.3,1) ; 0
      pbeta(1+0.3,2,2) + pgamma(-0.3,2,2) + punif(0.3,0,2) ; 1.15
      dexp(-0.3,1) + dpar(0.3,2,5) + dlnorm(-0.3,0,1) + dbin(5,0.3,3) + dexp(0,0.3) ; 0.3
      pow(0.3-2,trunc(3+0.3)) + pow(0.3-1.3,71) ; -5.913
      sum(ifelse(c(0.3,-0.3)>0,sqrt(c(0.3,-0.3)/0.3),log(0)*0.3<0)) + ifelse(0.3>5,log(0),1) ; 3
      """;

  /** Each is worked out once from constants, and once from an unknown that stands for 0.3. */
  @Test
  void functionsAndDensitiesMatchJags() throws IOException {
    List<String[]> rows = EXPRESSIONS.lines().map(line -> line.split(" ; ", -1)).toList();
    StringBuilder text = new StringBuilder("model { u ~ dnorm(0, 1); y ~ dnorm(u, 1)\n");
    for (int i = 0; i < rows.size(); i++) {
      text.append("x[%s,1] <- %s\n".formatted(i + 1, rows.get(i)[0]));
      text.append("x[%s,2] <- %s\n".formatted(i + 1, rows.get(i)[0].replace("0.3", "u")));
    }
    Model model =
        BugsCase.model(
            here,
            text + "}",
            "y <- 1; A <- structure(c(2, .5, .5, 1), dim = c(2L, 2L)); B <- structure(1:6, .Dim = 2:3)",
            "");

    Draws values = model.derive(Draws.single(model.unknowns(), name -> 0.3), model.variables());
    for (int i = 0; i < rows.size(); i++) {
      for (int way = 1; way <= 2; way++) {
        assertThat(values.of(Variables.name("x", i + 1, way))[0][0])
            .as("%s, way %s", rows.get(i)[0], way)
            .isCloseTo(Double.parseDouble(rows.get(i)[1]), within(1e-9));
      }
    }
  }

  @Test
  void relationsStandInAnyOrderAndADataBlockRunsFirst() throws IOException {
    Model model =
        BugsCase.model(
            here,
            """
            var B[n + 1];
            data { n <- length(C); D <- dim(M); for (i in 3:2) { never[i] <- 1 } }
            model {
              last = B[n + 1] + sum(M[, 2])
                + D[2]   /* a line that begins with + goes on */
              for (t in 1:n) { B[n + 2 - t] <- 2 * B[n + 1 - t] - C[n + 1 - t] }
              log(B[1]) <- T
              T ~ dnorm(0, 1) T(, 5); I ~ dlnorm(T, 1)
              for (s in some) { logit(p[s]) <- T * s }
            }""",
            "C <- c(1, 2, 3); M <- structure(1:6, dim = 2:3); I <- 2; some <- c(3, 1)",
            "");

    assertThat(BugsCase.at(model, 1, "last"))
        .isCloseTo(8 * Math.E - 4 - 4 - 3 + 7 + 3, within(1e-12));
    assertThat(model.variables()).contains("p[1]", "p[3]").doesNotContain("p[2]", "I");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y ~ dnorm(ifelse(u > 0, sqrt(u) + 1 / log(u + 1), 2 * u), 1)",
        "y ~ dnorm(sqrt(u * (u > 0)) + pow(max(u, 0), 2 + u), 1)",
        "y ~ dnorm(phi((-1/0 - u) / exp(u)), 1)",
        "z ~ dbern(0.5); y ~ dnegbin(exp(u) / (exp(u) + 3 * z), exp(u))",
        "z ~ dbin(0.5, 3); y ~ dlnorm(log(z), exp(u))",
        "z ~ dbin(0.5, 90); y ~ dbin(1 - pow(ilogit(u), z), 4)"
      })
  void aCaseThatDoesNotCountLeavesTheGradientRight(String relations) throws IOException {
    Target.Evaluator density =
        BugsCase.model(here, "model { u ~ dnorm(0, 1); " + relations + " }", "y <- 1", "")
            .posterior()
            .newEvaluator();
    double[] slope = new double[1];

    density.logDensity(new double[] {-1}, slope);

    double rise =
        density.logDensity(new double[] {-1 + 1e-5}) - density.logDensity(new double[] {-1 - 1e-5});
    assertThat(slope[0]).isCloseTo(rise / 2e-5, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          `"M" <- structure(c(1, 4, NA, 5, 3, 6), .Dim = as.integer(c(2, 3)))` @ d.R
          list(M = structure(c(1L, 4L, NA, 5L, 3L, 6L), dim = 2:3, dimnames = list(c("a", "b"), NULL))) @ d.txt
          list(M = structure(.Data = c(1, NA, 3, 4.0E0, 5, 6), .Dim = c(2, 3))) @ d.txt
          {"M": [[1, null, 3], [4, 5, 6]]} @ d.json
          M[,1] M[,2] M[,3]|1 NA 3|4 5 6|END @ d.txt
          site;M[,1];M[,2];M[,3]|north;1;;3|south;4;5;6 @ d.csv
          sep=;|site;M[,1];M[,2];M[,3]|north;1;;3|south;4;5;6 @ d.csv
          """)
  void everyFormOfDataGivesTheSameMatrix(String data, String file) throws IOException {
    here.write(
        "m.jags",
        "model { m ~ dnorm(0, 1); for (i in 1:2) { for (j in 1:3) { M[i,j] ~ dnorm(m, 1) } } }");
    here.write(file, data);
    here.write("a.yaml", "model: bugs|data: {model: m.jags, files: " + file + "}");

    assertThat(BugsCase.model(here, "a.yaml").data())
        .isEqualTo(
            Map.of("M[1,1]", 1.0, "M[1,3]", 3.0, "M[2,1]", 4.0, "M[2,2]", 5.0, "M[2,3]", 6.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          x <- (1 + } @ column 11: @ cannot stand here
          x ~ dnrom(0, 1) @ column 5, node x: @ 'dnorm'
          x <- lgo(m) @ column 6, node x: @ 'log'
          x <- m + nn @ column 10, node x: @ neither in the data nor defined
          for (i in 1:4) { x[i] <- y[i] } @ column 26, node x[4]: @ outside y
          x <- sum(w[]) @ column 10, node x: @ w[2] is used, but is NA
          x[1] <- 1; x[1] <- 2 @ column 12, node x[1]: @ Define each element once
          a <- b; b <- a @ node b: @ depends on itself
          k <- 2; for (i in 1:k) { x[i] <- 1 } @ column 21: @ data block
          x ~ dnorm(y[], 1) @ column 5, node x: @ one number is needed
          x <- y[3:2] @ column 9, node x: @ runs backwards
          x ~ dnorm(0, -1) @ column 5, node x: @ precision
          x ~ dunif(2, 1) @ node x: @ lower one first
          n ~ dbin(0.5, 2) @ node n: @ cannot give
          n <- m @ node n: @ is in the data
          N ~ dpois(9); n ~ dbin(0.5, N) @ column 5, node N: @ T(, 500)
          for (i in 1:40) { z[i] ~ dbern(0.5) }; n ~ dnorm(sum(z), 1) @ node z[1]: @ too many to sum out
          x ~ dflat() @ node x: @ no posterior
          x[900000] <- 1 @ node x: @ limit of 300000 nodes
          for (i in 1:9000) { for (j in 1:9000) { } } @ column @ passes the limit
          """)
  void aMistakeNamesItsPlaceNodeAndCure(String line, String place, String cure) throws IOException {
    BugsCase.write(
        here,
        "model { m ~ dnorm(0, 1); y[1] ~ dnorm(m, 1)\n" + line + "\n}",
        "y <- c(1, 2, 3); w <- c(1, NA); n <- 3",
        "");

    here.refuses("check ./a.yaml", "m.jags, line 2, ", place, cure);
  }

  @Test
  void filesPastTheLimitsAndCodeInDataAreRefused() throws IOException {
    BugsCase.write(
        here, "model { x <- " + "(".repeat(5000) + "1" + ")".repeat(5000) + " }", "", "");
    here.refuses("check ./a.yaml", "line 1", "nested too deeply");
    BugsCase.write(here, "model { x <- 1" + " + 1".repeat(20_000) + " }", "", "");
    here.refuses("check ./a.yaml", "line 1", "terms in a row");
    BugsCase.write(here, "#".repeat(300_001), "", "");
    here.refuses("check ./a.yaml", "characters");
    BugsCase.write(here, "model { x ~ dnorm(0, 1) }", "a <- 1\nb <- rnorm(3)", "");
    here.refuses("check ./a.yaml", "d.R, line 2, column 6, node b", "Code is not run");
  }

  @Test
  void checkListsWhatEachNodeIsTakenAs() throws IOException {
    BugsCase.write(
        here,
        """
        model { s ~ dunif(0, 1); x[1] ~ dnorm(0, 1); z ~ dbern(s)
          for (t in 2:5) { x[t] ~ dnorm(x[t-1], 1 / s) }
          for (t in 1:5) { y[t] ~ dnorm(x[t], 1) }
          w ~ dnorm(z, 1) }""",
        "y <- c(1, 2, NA, 3, NA); w <- 1; spare <- 2",
        "");

    Workspace.Result result = here.run("check ./a.yaml").exits(0);

    assertThat(result.out())
        .contains(
            "Observed: y (3), w.",
            "States: x (3).",
            "for the output: z.",
            "depends on them: x[5], y (2).");
    assertThat(result.err()).contains("does not use these data: spare");
  }
}
