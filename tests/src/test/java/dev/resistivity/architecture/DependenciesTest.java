package dev.resistivity.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.solver.SolverModule;
import org.junit.jupiter.api.Test;

class DependenciesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.resistivity");

    @Test
    void theHostAndThePluginsMeetOnlyInThePluginApi() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("plugin-api")
                .definedBy("dev.resistivity.solver")
                .layer("plugin-testkit")
                .definedBy("dev.resistivity.solver.testkit")
                .layer("ecmg-plugin")
                .definedBy("dev.resistivity.ecmg..")
                .layer("spark-plugin")
                .definedBy("dev.resistivity.spark..")
                .layer("resistivity-app")
                .definedBy("dev.resistivity.internal..", "dev.resistivity.api..")
                .whereLayer("plugin-api")
                .mayNotAccessAnyLayer()
                .whereLayer("plugin-testkit")
                .mayOnlyAccessLayers("plugin-api")
                .whereLayer("ecmg-plugin")
                .mayOnlyAccessLayers("plugin-api")
                .whereLayer("spark-plugin")
                .mayOnlyAccessLayers("plugin-api", "ecmg-plugin")
                .whereLayer("resistivity-app")
                .mayOnlyAccessLayers("plugin-api")
                .check(PRODUCT);
    }

    @Test
    void onlyVectorKernelsNeedTheVectorModule() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.Vector[^.]*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheDriverNeedsSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.resistivity.spark.internal.driver")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..", "dev.resistivity.spark.internal.driver")
                .check(PRODUCT);
    }

    @Test
    void guiceStaysOutOfTheNumerics() {
        classes()
                .that()
                .areNotAssignableTo(SolverModule.class)
                .and()
                .doNotBelongToAnyOf(Solvers.class)
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("com.google..", "jakarta.inject..")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("dev.resistivity.(**)").should().beFreeOfCycles().check(PRODUCT);
    }
}
