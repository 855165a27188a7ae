package io.github.discio.hadoop;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Apart from the command line's test of the layers, whose class path holds no Hadoop. */
class ArchitectureTest {
  @Test
  void knowsCoreAndHadoopButNoBeamAndHasNoCycle() {
    // Names are enough, and resolving them would parse much of Hadoop.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    JavaClasses module =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackagesOf(DiscInputFormat.class);
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "org.jspecify..",
            "org.slf4j..",
            "org.apache.hadoop..",
            "io.github.discio.model..",
            "io.github.discio.options..",
            "io.github.discio.internal..",
            "io.github.discio.hadoop..")
        .check(module);
    slices().matching("io.github.discio.(**)").should().beFreeOfCycles().check(module);
  }
}
