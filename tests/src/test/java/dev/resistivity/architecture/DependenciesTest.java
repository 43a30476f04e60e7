package dev.resistivity.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.resistivity.internal.cli.HostModule;
import dev.resistivity.solver.SolverModule;
import java.util.List;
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
                .definedBy("dev.resistivity.solver", "dev.resistivity.solver.internal..")
                .layer("plugin-testkit")
                .definedBy("dev.resistivity.solver.testkit..")
                .layer("ecmg-plugin")
                .definedBy("dev.resistivity.ecmg..")
                .layer("fitted-plugin")
                .definedBy("dev.resistivity.fitted..")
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
                .whereLayer("fitted-plugin")
                .mayOnlyAccessLayers("plugin-api")
                .whereLayer("spark-plugin")
                .mayOnlyAccessLayers("plugin-api", "ecmg-plugin", "fitted-plugin")
                .whereLayer("resistivity-app")
                .mayOnlyAccessLayers("plugin-api")
                .check(PRODUCT);
    }

    @Test
    void theHostHasFiveAreasThatDependInOneDirection() {
        var areas = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitectureIgnoring(
                        not(resideInAPackage("dev.resistivity.internal..")));
        for (String area : List.of("domain", "forward", "inversion", "io", "cli")) {
            areas = areas.layer(area).definedBy("dev.resistivity.internal." + area + "..");
        }
        areas.layer("api")
                .definedBy("dev.resistivity.api")
                .whereLayer("api")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("domain")
                .mayNotAccessAnyLayer()
                .whereLayer("forward")
                .mayOnlyAccessLayers("domain")
                .whereLayer("inversion")
                .mayOnlyAccessLayers("domain", "forward")
                .whereLayer("io")
                .mayOnlyAccessLayers("domain")
                .check(PRODUCT);
    }

    @Test
    void onlyTheWiringKnowsWhichKindsOfMeshThereAre() {
        for (String kind : List.of("..forward.tensor..", "..forward.section..", "..forward.fitted..")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage(kind)
                    .and()
                    .doNotBelongToAnyOf(HostModule.class)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(kind)
                    .check(PRODUCT);
        }
    }

    @Test
    void noTwoClassesOfAModuleShareAName() {
        assertThat(PRODUCT.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .map(type -> type.getPackageName()
                                        .replace(".api", ".internal")
                                        .split("\\.", -1)[2] + " " + type.getSimpleName()))
                .doesNotHaveDuplicates();
    }

    @Test
    void loopsRunInParallelInOneWay() {
        noClasses()
                .should()
                .callMethodWhere(target(nameMatching("parallel|parallelStream|parallelSetAll")))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(java.util.concurrent.ForkJoinPool.class)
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
                .resideOutsideOfPackages("dev.resistivity.internal.cli", "dev.resistivity.api")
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
