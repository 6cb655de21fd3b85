package org.broadbill.runs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final String CORE = "org.broadbill.core..";
  private static final String MODELS = "org.broadbill.models..";
  private static final String DIAGNOSTICS = "org.broadbill.diagnostics..";
  private static final String RUNS = "org.broadbill.runs..";

  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.broadbill");

  /** Nothing names a model's classes: runs finds them as services, so it cannot branch on one. */
  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy(CORE)
        .layer("models")
        .definedBy(MODELS)
        .layer("diagnostics")
        .definedBy(DIAGNOSTICS)
        .layer("runs")
        .definedBy(RUNS)
        .whereLayer("runs")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("models")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("diagnostics")
        .mayOnlyBeAccessedByLayers("runs")
        .check(PROGRAM);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.broadbill.(**)").should().beFreeOfCycles().check(PROGRAM);
  }

  @Test
  void onlyRunsTouchesFilesOrPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage(RUNS)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.nio\\.(file|channels)\\..*|java\\.io\\.(File|RandomAccessFile|Print|Console).*|java\\.util\\.logging\\..*")
        .orShould(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(PROGRAM);
  }

  @Test
  void modelsKnowNoSampler() {
    noClasses()
        .that()
        .resideInAPackage(MODELS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..core.sampling..", "..core.internal.sampler..")
        .check(PROGRAM);
  }

  /** So a plug-in can do whatever a built-in model does with the engine. */
  @Test
  void modelsUseOnlyThePublicCore() {
    noClasses()
        .that()
        .resideInAPackage(MODELS)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..core.internal..")
        .check(PROGRAM);
  }

  @ParameterizedTest
  @ValueSource(strings = {"production", "continuous", "growth", "age", "size"})
  void eachModelHasTheSameRooms(String model) {
    String root = "org.broadbill.models.internal." + model;
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("figures")
        .definedBy(root + ".figures..")
        .layer("simulation")
        .definedBy(root + ".simulation..")
        .layer("equations")
        .definedBy(root)
        .layer("input")
        .definedBy(root + ".input..")
        .whereLayer("input")
        .mayNotAccessAnyLayer()
        .whereLayer("equations")
        .mayOnlyAccessLayers("input")
        .check(PROGRAM);
  }

  @Test
  void noModelUsesAnother() {
    slices()
        .matching("org.broadbill.models.internal.(production|growth|age|size)..")
        .should()
        .notDependOnEachOther()
        .check(PROGRAM);
  }

  @Test
  void theEngineKnowsNothingOfTheModelLanguage() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..core.internal.compiler..",
            "..core.internal.graph..",
            "..core.internal.laplace..",
            "..core.internal.sampler..",
            "..core.sampling..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..core.model..")
        .check(PROGRAM);
  }

  @Test
  void runsWritesNoEquations() {
    noClasses()
        .that()
        .resideInAPackage(RUNS)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.broadbill\\.core\\.(model\\.(Expr|ModelBuilder|Distribution)|internal\\.graph\\..*)")
        .check(PROGRAM);
  }

  @Test
  void coreAndDiagnosticsNameNoFish() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE, DIAGNOSTICS)
        .should()
        .haveNameMatching("(?i).*(fish(?!er(?!y|ies))|stock|biomass|harvest|recruit|msy|cpue).*")
        .check(PROGRAM);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PROGRAM.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  /** Java passes over an option for a class that is gone, and runs slower without a word. */
  @Test
  void theLaunchersOptionsNameOnlyWhatExists() throws IOException {
    List<MatchResult> named =
        Pattern.compile("(org\\.broadbill\\.[^:]+)::([^,\\s]+)")
            .matcher(Files.readString(Path.of("../dist/bin/jvm.options")))
            .results()
            .toList();

    assertThat(named).isNotEmpty();
    for (MatchResult option : named) {
      assertThat(
              PROGRAM.stream()
                  .filter(type -> fits(option.group(1), type.getName()))
                  .flatMap(type -> Stream.of(type.reflect().getDeclaredMethods()))
                  .anyMatch(method -> fits(option.group(2), method.getName())))
          .as(option.group())
          .isTrue();
    }
  }

  private static boolean fits(String pattern, String name) {
    return pattern.endsWith("*") ? name.startsWith(pattern.replace("*", "")) : name.equals(pattern);
  }
}
