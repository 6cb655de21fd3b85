package org.broadbill.runs;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunsArchitectureTest {
  private static final String ROOMS = "org.broadbill.runs.internal.";

  /** Data goes one way: each room may use only those after it. */
  private static final List<String> ORDER =
      List.of(
          "cli",
          "cluster",
          "report",
          "console",
          "store",
          "wording",
          "workflow",
          "config",
          "formats");

  private static final JavaClasses RUNS =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.broadbill.runs");

  @Test
  void everyInternalClassIsInARoom() {
    classes()
        .that()
        .resideInAPackage(ROOMS + ".")
        .should()
        .resideInAnyPackage(rooms(ORDER))
        .check(RUNS);
  }

  @Test
  void eachRoomUsesOnlyThoseAfterIt() {
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(ROOMS + ORDER.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(rooms(ORDER.subList(0, i)))
          .check(RUNS);
    }
  }

  @Test
  void onlyTheCommandLineKnowsFlagsAndClusters() {
    noClasses()
        .that()
        .resideOutsideOfPackages(rooms(List.of("cli", "cluster")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", ROOMS + "cluster")
        .check(RUNS);
  }

  @Test
  void workflowsTouchNoFileAndPrintNothing() {
    noClasses()
        .that()
        .resideInAPackage(ROOMS + "workflow")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.nio\\..*|java\\.io\\.(?!UncheckedIOException).*|.*\\.formats\\.(?!Chains).*")
        .orShould(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(RUNS);
  }

  @Test
  void noCommandExtendsOrUsesAnother() {
    noClasses()
        .that()
        .haveSimpleNameEndingWith("Command")
        .and()
        .resideInAPackage(ROOMS + "cli")
        .should()
        .dependOnClassesThat(simpleNameEndingWith("Command").and(resideInAPackage(ROOMS + "cli")))
        .check(RUNS);
  }

  @Test
  void theCommandLineCannotReachTablesaw() {
    noClasses()
        .that()
        .resideInAPackage(ROOMS + ".")
        .or()
        .belongToAnyOf(Main.class)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("tech.tablesaw..", "org.broadbill.runs")
                .and(not(equivalentTo(Main.class))))
        .check(RUNS);
  }

  private static String[] rooms(List<String> names) {
    return names.stream().map(name -> ROOMS + name).toArray(String[]::new);
  }
}
