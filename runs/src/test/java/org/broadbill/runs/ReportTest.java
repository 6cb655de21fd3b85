package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Opens each kind of report in headless Chromium, which can reach no host. */
class ReportTest extends InWorkspace {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>{a}&amp;";

  @TempDir static Path downloads;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() {
    Function<String, Optional<File>> find =
        name ->
            Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst();
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || Stream.of("chromium", "chromedriver").map(find).allMatch(Optional::isPresent),
        "chromium and chromedriver are not on the PATH");
    var options =
        new ChromeOptions()
            .setBinary(find.apply("chromium").orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    var logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    options.setCapability("goog:loggingPrefs", logs);
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(find.apply("chromedriver").orElseThrow())
                .build(),
            options);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  /**
   * Runs a command, and checks that its report has these figures, and has drawn all that it has.
   */
  private void shows(String command, String folder, String... titles) throws IOException {
    assertThat(here.run(command + " --out ./" + folder).err()).doesNotContain("fault", "Error");
    Path file = here.path(folder + "/report.html");
    assertThat(Files.size(file)).isLessThan(5_000_000);
    browser.get(file.toUri().toString());
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    assertThat(
            browser.executeScript(
                "return performance.getEntriesByType('resource').length + document.images.length"))
        .isEqualTo(0L);
    assertThat(
            browser.executeScript(
                """
      return [...document.querySelectorAll('figure')].filter((figure) =>
        !figure.querySelector('svg text') || !figure.querySelector('svg [clip-path] path') || /NaN|undefined/.test(figure.querySelector('svg').outerHTML))
        .map((figure) => figure.dataset.title).join()"""))
        .as("figures that are not drawn")
        .isEqualTo("");
    assertThat(
            List.of(
                String.valueOf(
                        browser.executeScript(
                            "return [...document.querySelectorAll('figure')].map((figure) => figure.dataset.title).join('|')"))
                    .split("\\|", -1)))
        .contains(titles);
  }

  @Test
  @Tag("long")
  void scenariosAreDrawnUnderTheirNames() throws IOException {
    here.write(
        "a.yaml",
        Workspace.STOCK
            + Workspace.PRIORS
            + "scenarios: {base: {}, '"
            + MARKUP
            + "': {priors.M: 1}}");
    shows("grid ./a.yaml" + BRIEF, "grid", "Trajectories by scenario");
    shows(
        "batch ./a.yaml" + BRIEF,
        "batch",
        "Kobe plot of all the scenarios",
        "Trajectories by scenario");
    assertThat(browser.findElement(By.tagName("header")).getText())
        .contains("0 of 2 scenarios converged");
    assertThat(browser.findElements(By.cssSelector("figure svg")))
        .hasSize(2)
        .allSatisfy(
            figure ->
                assertThat(figure.getDomProperty("textContent"))
                    .contains("base", MARKUP)
                    .containsIgnoringCase("not converged"));
  }

  @Test
  void aFitOpensWithItsVerdictShowsMarkupAsTextAndSavesItsFigures() throws Exception {
    here.write(
        "cpue.csv",
        Files.readString(here.path("cpue.csv")).replace("year,A,B", "year,<b>A</b>," + MARKUP));
    shows(
        "fit ./fit.yaml" + BRIEF,
        "fit",
        "Kobe plot",
        "Biomass and harvest",
        "Production curve",
        "Index fits",
        "Process deviations",
        "Residuals",
        "Posterior predictive check: log index",
        "Priors and posteriors",
        "Pairs",
        "Traces",
        "Ranks");
    assertThat(browser.findElement(By.tagName("header")).getText())
        .contains("Not converged", "(overfished)", "R-hat");
    assertThat(browser.findElement(By.tagName("pre")).getText()).contains(MARKUP, "min_ess: 1000");
    WebElement indices = browser.findElement(By.cssSelector("[data-title='Index fits']"));
    assertThat(indices.findElement(By.tagName("svg")).getDomProperty("textContent"))
        .contains("<b>A</b>", MARKUP, "Year");

    indices.findElements(By.tagName("button")).forEach(WebElement::click);
    for (int tries = 0;
        tries < 200
            && !(Files.exists(downloads.resolve("index-fits.png"))
                && Files.exists(downloads.resolve("index-fits.svg")));
        tries++) {
      Thread.sleep(50);
    }
    assertThat(ImageIO.read(downloads.resolve("index-fits.png").toFile()).getWidth())
        .isEqualTo(2700);
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(downloads.resolve("index-fits.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains(MARKUP);
  }

  @Test
  @Tag("long")
  void theOtherCommandsOnAStock() throws IOException {
    here.write(
        "grid.yaml",
        STOCK
            + PRIORS
            + "grid: {priors.r.mean: [0.4, 0.6], options.curve: [schaefer, fox, pella-tomlinson], options.catch_error: [0, 0.1]}");
    shows(
        "grid ./grid.yaml" + BRIEF,
        "grid",
        "Kobe plot",
        "Weights",
        "Cell means",
        "The average over its cells");
    shows(
        "project ./grid",
        "project",
        "Kobe II strategy matrix: B >= Bmsy and H <= Hmsy",
        "Kobe II strategy matrix: H <= Hmsy",
        "Projections");
    shows(
        "retro ./fit.yaml --peels 2 --leave-out" + BRIEF,
        "retro",
        "Retrospective",
        "Hindcast",
        "Leaving out one index");
    shows("optimize ./fit.yaml --seed 1", "mode", "Kobe plot", "Index fits");
    shows("simulate ./fit.yaml --seed 1 --replicates 20 --no-fit", "prior", "The simulated truths");
    for (String name : List.of("a", "b")) {
      here.run("fit ./fit.yaml --no-report --out ./" + name + BRIEF);
    }
    assertThat(here.path("a/report.html")).doesNotExist();
    shows("simulate ./a --replicates 2", "test", "Estimates against the truth");
    shows("compare ./a ./b", "both", "Kobe plot", "Weights");
    shows("diagnose ./a/draws.csv", "diagnosis", "Traces", "Ranks");
    for (String run : List.of("grid", "project", "retro", "mode", "both")) {
      here.run("report ./" + run + " --out ./again-" + run).exits(0);
      // The last section names the tables, and now gives their copies in the run.
      assertThat(Stream.of(run, "again-" + run).map(this::upToTheConfig).distinct().count())
          .as(run)
          .isEqualTo(1);
    }
  }

  @Test
  @Tag("long")
  void growthFromLengthsAgesAndTags() throws IOException {
    here.run("init growth ./demo").exits(0);
    shows(
        "fit ./demo/fit.yaml" + BRIEF,
        "lengths",
        "Growth curves",
        "K against Linf",
        "Posterior predictive check: mode");
    assertThat(browser.findElements(By.cssSelector("[data-title^='Length frequencies']")))
        .isNotEmpty();
    here.write("ages.csv", "age,length|1,33|2,56|3,69|5,88");
    here.write("tags.csv", "release,recapture,years|40,60,1|50,78,2");
    here.write(
        "a.yaml", "model: growth|data: {ages: ages.csv, tags: tags.csv}|options: {unit: mm}");
    shows("fit ./a.yaml" + BRIEF, "fish", "Growth curves", "Posterior predictive check: recapture");
    assertThat(browser.findElement(By.tagName("svg")).getDomProperty("textContent"))
        .contains("Length (mm)", "Recaptures");
  }

  @Test
  @Tag("long")
  void anAgeStructuredStock() throws IOException {
    here.run("init age ./demo").exits(0);
    shows(
        "optimize ./demo/fit.yaml --seed 1",
        "mode",
        "The stock",
        "Stock and recruitment",
        "Selectivity",
        "Landings",
        "Survey fits",
        "One-step-ahead residuals",
        "Process residuals");
    shows("project ./mode --years 3", "project", "Projections");
  }

  @Test
  @Tag("long")
  void aSizeStructuredStock() throws IOException {
    here.run("init size ./demo").exits(0);
    shows(
        "optimize ./demo/fit.yaml --seed 1",
        "mode",
        "Mature male biomass",
        "SPR against F",
        "Selectivity and retention",
        "Growth",
        "Catch fits",
        "Index fits",
        "Size compositions");
    shows("project ./mode --years 3", "project", "Projections");
  }

  private String upToTheConfig(String run) {
    try {
      return Files.readString(here.path(run + "/report.html")).split("<h2 id=\"config\">", -1)[0];
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
