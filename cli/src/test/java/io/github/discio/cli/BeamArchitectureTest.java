package io.github.discio.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.discio.beam.Catalog;
import io.github.discio.beam.DiscBatch;
import io.github.discio.beam.DiscChunk;
import io.github.discio.beam.DiscFile;
import io.github.discio.beam.ImageOutcome;
import io.github.discio.beam.ProblemException;
import io.github.discio.beam.WrittenVolume;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The rules within the Beam connector. {@link ArchitectureTest} places it among the layers. */
class BeamArchitectureTest {
  private static final String API = "io.github.discio.beam";
  private static final String INTERNAL = API + ".internal.";

  /** From the bottom up. Each layer may use only those before it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("storage"),
          List.of("element"),
          List.of("shared"),
          List.of("catalog", "extract"),
          List.of("archive"),
          List.of("read", "plan"),
          List.of("write", "audit"),
          List.of("crosslanguage"));

  private static final JavaClasses CONNECTOR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(API);

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> INTERNAL + name)
        .toArray(String[]::new);
  }

  @Test
  void thePublicPackageHoldsOnlyPublicTypes() {
    classes()
        .that()
        .resideInAPackage(API)
        .and()
        .areTopLevelClasses()
        .and()
        .haveSimpleNameNotStartingWith("AutoValue_")
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CONNECTOR);
  }

  @Test
  void everyOtherClassIsInALayer() {
    classes()
        .that()
        .resideOutsideOfPackage(API)
        .should()
        .resideInAnyPackage(packages(LAYERS))
        .check(CONNECTOR);
  }

  @Test
  void noPackageUsesOneBesideOrAboveIt() {
    for (int i = 0; i < LAYERS.size(); i++) {
      for (String name : LAYERS.get(i)) {
        classes()
            .that()
            .resideInAPackage(INTERNAL + name)
            .should()
            .onlyDependOnClassesThat(
                not(resideInAPackage(INTERNAL + "."))
                    .or(resideInAPackage(INTERNAL + name))
                    .or(JavaClass.Predicates.resideInAnyPackage(packages(LAYERS.subList(0, i)))))
            .check(CONNECTOR);
      }
    }
  }

  /** Only the schema transforms apply the public transforms, as any user does. */
  @Test
  void theStepsUsePublicValuesButNoPublicTransform() {
    noClasses()
        .that()
        .resideOutsideOfPackages(API, INTERNAL + "crosslanguage")
        .should()
        .dependOnClassesThat(
            resideInAPackage(API)
                .and(
                    not(
                        belongToAnyOf(
                            DiscFile.class,
                            DiscBatch.class,
                            DiscChunk.class,
                            ImageOutcome.class,
                            WrittenVolume.class,
                            ProblemException.class,
                            Catalog.Format.class))))
        .check(CONNECTOR);
  }

  @Test
  void storageUsesNoPublicType() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "storage")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(API)
        .check(CONNECTOR);
  }

  @Test
  void noPackageHasMoreThanThirtyFiles() {
    assertThat(
            CONNECTOR.stream()
                .filter(type -> type.isTopLevelClass() && !type.getName().contains("AutoValue_"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(30));
  }
}
