package kindred.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may use those before it. docs/architecture.md says what they do. */
  private static final List<String> PACKAGES =
      List.of(
          "failure",
          "text",
          "parallel",
          "hdf5",
          "plot",
          "formula",
          "mesh",
          "element",
          "tuning",
          "kernel",
          "equation",
          "boundary",
          "space",
          "source",
          "viscous",
          "residual",
          "limiter",
          "time",
          "steady",
          "solver",
          "output",
          "casefile",
          "simulation",
          "cluster",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("kindred");

  private static String tree(String name) {
    return "kindred.internal." + name + "..";
  }

  @Test
  void eachPackageUsesOnlyEarlierOnes() {
    for (int k = 0; k < PACKAGES.size() - 1; k++) {
      String[] later =
          PACKAGES.stream().skip(k + 1).map(ArchitectureTest::tree).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(tree(PACKAGES.get(k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void noPackageIsLeftOut() {
    noClasses()
        .that()
        .resideInAPackage("kindred.internal..")
        .should()
        .resideOutsideOfPackages(
            PACKAGES.stream().map(ArchitectureTest::tree).toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void thePublicSurfaceIsDeliberate() {
    assertEquals(
        Set.of("ConservationLaw", "KindredException", "Result", "Simulation"),
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals("kindred"))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaClass::getSimpleName)
            .collect(Collectors.toSet()));
  }
}
