package org.broadbill.runs;

import static org.broadbill.runs.Workspace.STOCK;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a mistake, then the place and the cure that its one message must name. */
class BadInputTest extends InWorkspace {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      prior: {} # line 3: prior: # Did you mean 'priors'?
      priors:|  k: 3 # line 4: priors.k: # Did you mean 'K'?
      options: {floor: 1} # options.floor: # low_biomass_limit
      model: production # line 3: model is already set on line 1 # Remove one
      priors:|\tK: 3 # line 4 # indent with spaces
      ---|model: production # a second config # Keep one
      priors:|  K:|  r: 0.3 # line 4: priors.K: it has no value # remove the key
      priors: {K: [100, 0.5]} # priors.K: # named arguments
      priors: {K: {dist: lognorm, mean: 1, cv: 1}} # priors.K.dist: # Did you mean 'lognormal'?
      priors: {K: {dist: lognormal, mean: 100}} # priors.K: # takes mean and cv
      priors: {K: {dist: lognormal, mean: 100, sd: 5}} # priors.K.sd: # log_sd
      priors: {K: {dist: lognormal, mean: 100, cv: -1}} # priors.K.cv: # above 0
      priors: {K: {dist: lognormal, mean: 100, cv: 50%}} # priors.K.cv: # Write a plain one
      priors: {K: {dist: lognormal, mean: 150,000, cv: 1}} # priors.K: a comma # 150000
      priors: {K: {dist: lognormal, mean:100, cv: 1}} # priors.K: 'mean:100' # a colon and a space
      priors: {K: {dist: lognormal, mean = 100}} # priors.K: 'mean = 100' # a colon and a space
      priors: {K: 0100} # line 3: 0100 # Remove the leading zeros
      priors: {K: {dist: uniform, lower: 1, upper: .inf}} # line 3: .inf # leave out a bound
      priors: {K: {dist: half-normal, sd: 9, upper: 1e999}} # priors.K.upper: # Write a plain one
      priors: {K: {dist: uniform, lower: 9, upper: 5}} # priors.K: # lower bound below the upper
      priors: {K: {dist: uniform}} # priors.K: # a lower and an upper bound
      priors: {M: 0} # priors.M: it is fixed at 0 # above 0
      priors: {tau2: 0} # priors.tau2: # give SEs
      priors: {q: {C: 0.1}} # priors.q.C: # A, B
      priors: {q: {dist: log-uniform, A: {dist: half-normal, sd: 1}}} # priors.q.A: # 'default'
      sampler: {min-ess: 100} # sampler.min-ess: # 'min_ess'
      sampler: {sampler: gibbs} # sampler.sampler: # nuts, metropolis
      sampler: {draws: 1.5} # sampler.draws: '1.5' # whole number
      sampler: {draws: 1e11} # sampler.draws: # fewer digits
      sampler: {chains: 0} # sampler.chains: # from 1 to
      sampler: {draws: 9, max_iterations: 9} # sampler.max_iterations: # Remove one
      grid: {priors.M: [1, 2]} # has a grid # broadbill grid
      """)
  void settings(String lines, String place, String cure) throws IOException {
    here.write("bad.yaml", STOCK + lines);
    here.refuses("fit ./bad.yaml --out ./out", "bad.yaml", place, cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      a.yaml # year,catch # is not a config # broadbill init
      a.yaml # data: {} # model: this is required # production
      a.yaml # model: prodution # line 1: model: # Did you mean 'production'?
      a.yaml # model: production # data: this is required # data.catch
      a.yaml # model: production|data:|  catch: no.csv # line 3: data.catch: # relative to the config
      a.yaml # model: production|data: {catch: data\\no.csv} # data.catch: # with / in place of
      a.yaml # model: production|data: {catch: "C:\\Users"} # line 2 # with / in place of
      a.json # {|"data": {"catch": "data\\catch.csv"}} # line 2 # with / in place of
      a.json # {"model": "production",|} # line 2 # commas
      a.json # {|// the stock|} # line 2 # comment
      a.json # {"priors": {"K": NaN}} # line 1 # 'NaN'
      a.json # {"model": ["production"]} # line 1: model: # auto_unbox
      a.json # {"model": "production",|"dta": {}} # line 2: dta: # Did you mean 'data'?
      """)
  void wholeConfigs(String file, String text, String place, String cure) throws IOException {
    here.write(file, text);
    here.refuses("fit ./" + file + " --out ./out", file, place, cure);
    here.refuses("check ./" + file, file, place, cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      catch.csv # year,C|2001,1|2002,NA # line 3, column 'C' # write 0
      catch.csv # year,C|2001,1|2002,-5 # line 3, column 'C' # negative
      catch.csv # year,C|2001,1|2002,-99 # line 3, column 'C' # missing
      catch.csv # year,C|2001,1|2003,1 # no row for 2002 # Add the row
      catch.csv # year,C|2001,1|2001,2 # line 3, column 'year' # repeated
      catch.csv # year,C|2001,1|2002,2|2003,3 t # line 4, column 'C' # Write a plain one
      cpue.csv # year,A|2001,1|2002,0 # line 3, column 'A' # above 0
      cpue.csv # year,A|2001,1|2002,-999 # line 3, column 'A' # missing: [-999]
      cpue.csv # year,A|2001,1|2010,1 # line 3 # Extend the catches
      se.csv # year,X|2001,0.1 # data.se: # by position
      """)
  void tables(String file, String text, String place, String cure) throws IOException {
    here.write(file, text);
    here.write("se.yaml", STOCK.replace("}", ", se: se.csv}"));
    String config = file.equals("se.csv") ? "se.yaml" : "fit.yaml";
    here.refuses("fit ./" + config + " --out ./out", file, place, cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      options: {} # has no grid # broadbill fit
      grid: [1, 2] # line 3: grid: # dotted path
      grid: {priors: {M: [1, 2]}} # grid.priors: # whole dotted path
      grid: {priors.M: []} # grid.priors.M: # list of values
      grid: {priors.M: [1, 1.0]} # listed twice # List it once
      grid:|  priors.m: [1, 2] # line 4, in the cell with priors.m = 1 # Did you mean 'M'?
      grid: {priors.M: [1, -2]} # in the cell with priors.M = -2 # above 0
      priors: {M: 1}|grid: {priors.M.mean: [1, 2]} # line 4 # Shorten the path
      grid: {priors.r.cv: [1], priors.r: [1]} # grid.priors.r: # List it before
      grid: {sampler.seed: [1, 2]} # grid.sampler.seed: --seed # Remove the flag
      grid: {priors.M: [1, 2]}|prior_weights: {priors.M: [1]} # line 4 # list of 2 numbers
      grid: {priors.M: [1, 2]}|prior_weights: {priors.M: [0, 0]} # line 4 # not all 0
      grid: {priors.M: [1, 2]}|prior_weights: {M: [1, 2]} # prior_weights.M: # 'priors.M'
      """)
  void grids(String lines, String place, String cure) throws IOException {
    here.write("bad.yaml", STOCK + lines);
    here.refuses("grid ./bad.yaml --seed 1 --out ./out", "bad.yaml", place, cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      fitt # 'fitt' # Did you mean 'fit'?
      fit # CONFIG # --help
      fit ./no.yaml # no.yaml # Check the name
      fit ./ # is a folder # Name a file
      fit ./fit.yaml results # 'results' # --help
      fit ./fit.yaml --min_ess 9 # '--min_ess' # Did you mean '--min-ess'?
      fit ./fit.yaml --seed # '--seed' # --help
      fit ./fit.yaml --draws 1,000 # --draws: '1,000' # whole number
      fit ./fit.yaml --draws 0 # --draws: # from 1 to
      fit ./fit.yaml --draws 9 --max-iterations 9 # --max-iterations: # Remove one
      fit ./fit.yaml --sampler gibbs # --sampler: 'gibbs' # nuts, metropolis
      grid ./fit.yaml --weights bic-per-draw # --weights: # Did you mean 'bic_per_draw'?
      fit ./fit.yaml --out ./catch.csv # catch.csv is a file # a new folder
      fit ./fit.yaml --out ./catch.csv/out # catch.csv # Give --out a folder
      fit ./fit.yaml --out ./ --force # holds other files # new or empty folder
      init prod ./demo # 'prod' # Did you mean 'production'?
      init production ./ # fit.yaml already exists # Name a new folder
      """)
  void calls(String command, String place, String cure) throws IOException {
    here.refuses(command, place, cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      bci,mean_K|1,2 # # no column 'bic' # Did you mean 'bci'?
      bic,mean_K|1,2|NA,3 # # line 3, column 'bic' # Fill it in
      bic,mean_K,sd_K|1,2,-1 # # line 2, column 'sd_K' # 0 or more
      bic,prior_weight|1,0|2,0 # # column 'prior_weight' # above 0
      bic,stock|1,north # --where stock=nroth # column 'stock' # Did you mean 'north'?
      bic,mean_K|1,2 # --model production # no mean_ column # leave out --model
      bic,mean_K,mean_r,mean_M|1,2,3,-1 # --model production # impossible # Correct the table
      """)
  void tablesOfFits(String text, String flags, String place, String cure) throws IOException {
    here.write("fits.csv", text);
    here.refuses(
        "weights ./fits.csv --out ./out" + (flags == null ? "" : " " + flags),
        "fits.csv",
        place,
        cure);
  }
}
