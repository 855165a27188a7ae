package io.github.discio.transforms;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Apart from the command line's test of the layers, whose class path lacks this module. */
class ArchitectureTest {
  @Test
  void knowsNeitherTheCommandLineNorAFileSystemAndHasNoCycle() {
    // Names are enough, and resolving them would parse much of Beam.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    JavaClasses module = new ClassFileImporter().importPackagesOf(FileRecord.class);
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.github.discio.cli..",
            "io.github.discio.internal.iso9660..",
            "io.github.discio.internal.udf..")
        .check(module);
    slices().matching("io.github.discio.(**)").should().beFreeOfCycles().check(module);
  }
}
