package org.sovsfc.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rule that finds no class to check fails too, so a renamed package cannot slip out from under one. */
class DependenciesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("org.sovsfc");

    @ParameterizedTest(name = "{0} may use {1}")
    @CsvSource({
        "engine, engine",
        "planner, planner engine",
        "mapping, mapping engine",
        "api, api mapping engine",
        "app, app api mapping engine",
        "cli, cli api",
        "web, web api"})
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
        noClasses().that().resideInAPackage(ours(module)[0]).should()
                .dependOnClassesThat(resideInAnyPackage("org.sovsfc..").and(not(resideInAnyPackage(ours(allowed)))))
                .check(PRODUCT);
    }

    @Test
    void theEngineIsPlainJava() {
        classes().that().resideInAnyPackage(ours("engine")).should().onlyDependOnClassesThat()
                .resideInAnyPackage("org.sovsfc..", "java..", "com.google.ortools..", "com.google.protobuf..",
                        "com.google.gson..", "com.google.auto.value..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheSolversCallOrTools() {
        noClasses().that()
                .resideOutsideOfPackages(ours("engine.solve.ortools engine.solve.milp engine.solve.adaptive"))
                .should().dependOnClassesThat()
                .resideInAnyPackage("com.google.ortools..").check(PRODUCT);
    }

    @Test
    void onlyTheAdaptersCallOnos() {
        noClasses().that().resideInAPackage("org.sovsfc.app.*..").and().resideOutsideOfPackages(ours("app.onos"))
                .should().dependOnClassesThat().haveNameMatching("org\\.onosproject\\..*Service").check(PRODUCT);
    }

    /** {@code Ends} only records where a chain's traffic enters and leaves. */
    @Test
    void theAuditSharesNoLogicWithThePlannerOrTheRuleCompiler() {
        noClasses().that().resideInAnyPackage(ours("app.audit")).should().dependOnClassesThat(
                resideInAnyPackage(ours("engine app.decide app.reconcile app.steering"))
                        .and(not(resideInAnyPackage(ours("engine.model engine.format engine.traffic"))))
                        .and(not(belongTo(simpleName("Ends"))))).check(PRODUCT);
    }

    @Test
    void theApiShowsNoTypeThatIsPrivateToItsBundle() {
        assertThat(PRODUCT.that(resideInAnyPackage(ours("api"))).stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(unit -> unit.getAllInvolvedRawTypes().stream()))
                .isNotEmpty().allMatch(resideInAnyPackage("org.sovsfc.api", "java.."));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.sovsfc.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noTwoClassesHaveOneName() {
        Map<String, List<JavaClass>> byName = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().matches("package-info|AutoValue_.*"))
                .collect(Collectors.groupingBy(JavaClass::getSimpleName));
        assertThat(byName.values()).isNotEmpty().allMatch(same -> same.size() == 1);
    }

    private static String[] ours(String modules) {
        return Arrays.stream(modules.split(" ")).map(module -> "org.sovsfc." + module + "..").toArray(String[]::new);
    }
}
