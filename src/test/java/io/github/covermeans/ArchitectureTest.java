package io.github.covermeans;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  private static final List<List<String>> ROWS =
      List.of(
          List.of("geometry"),
          List.of("kernel"),
          List.of("model"),
          List.of("solver"),
          List.of("plan", "fleet", "geo"),
          List.of("io", "report", "mqtt", "math3"),
          List.of("cli"));

  @Test
  void aPackageUsesOnlyPackagesOnLowerRows() {
    List<String> notLower = new ArrayList<>(ROWS.stream().flatMap(List::stream).toList());
    for (List<String> row : ROWS) {
      for (String name : row) {
        noClasses()
            .that()
            .resideInAPackage(qualified(name))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                notLower.stream()
                    .filter(other -> !other.equals(name))
                    .map(ArchitectureTest::qualified)
                    .toArray(String[]::new))
            .allowEmptyShould(true)
            .check(PRODUCT);
      }
      notLower.removeAll(row);
    }
  }

  private static String qualified(String name) {
    return "io.github.covermeans." + name + "..";
  }
}
