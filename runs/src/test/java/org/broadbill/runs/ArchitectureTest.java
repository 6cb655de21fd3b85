package org.broadbill.runs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;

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
}
