package org.pyxc.tck;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/// Holds the arrows of docs/architecture.md.
class ArchitectureTest {
  private static final String TRUFFLE_ENGINE = "org.pyxc.internal.truffle..";
  private static final String LLVM_ENGINE = "org.pyxc.internal.llvm..";
  private static final String TOOLCHAIN_API = "org.pyxc.toolchain..";
  private static final String LAUNCHER = "org.pyxc.internal.launcher..";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("org.pyxc.internal", "org.pyxc.toolchain");

  @Test
  void onlyTheInterpreterUsesTruffle() {
    noClasses()
        .that()
        .resideOutsideOfPackage(TRUFFLE_ENGINE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.oracle.truffle..", TRUFFLE_ENGINE)
        .check(PRODUCT);
  }

  @Test
  void onlyTheInterpreterAndTheLauncherUseThePolyglotApi() {
    noClasses()
        .that()
        .resideOutsideOfPackages(TRUFFLE_ENGINE, LAUNCHER)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.graalvm..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheNativeBackEndUsesLlvm() {
    noClasses()
        .that()
        .resideOutsideOfPackages(LLVM_ENGINE, TOOLCHAIN_API)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.bytedeco..")
        .check(PRODUCT);
  }

  @Test
  void theLanguageModuleStandsAlone() {
    noClasses()
        .that()
        .resideOutsideOfPackages(LLVM_ENGINE, TOOLCHAIN_API, LAUNCHER)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(LLVM_ENGINE, TOOLCHAIN_API, LAUNCHER)
        .check(PRODUCT);
  }

  @Test
  void enginesSeeTheCheckedTreeAndNeverTheSyntax() {
    noClasses()
        .that()
        .resideInAnyPackage(TRUFFLE_ENGINE, LLVM_ENGINE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.pyxc.internal.syntax..", "org.pyxc.internal.check..")
        .allowEmptyShould(true)
        .check(PRODUCT);
  }
}
