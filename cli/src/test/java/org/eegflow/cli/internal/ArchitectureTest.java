package org.eegflow.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.StageKind;
import org.eegflow.schemas.WindowFeatures;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/testing/"))
          .importPackages("org.eegflow");

  private static final String CORE =
      "schemas methods recordings pipeline messaging deployment archive client host";

  /** Each module's package under org.eegflow, and those that it may use; as in development.md. */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("schemas", ""),
          Map.entry("methods", ""),
          Map.entry("recordings", ""),
          Map.entry("broker", ""),
          Map.entry("pipeline", "methods recordings"),
          Map.entry("messaging", "schemas"),
          Map.entry("deployment", "schemas methods recordings pipeline messaging"),
          Map.entry("archive", "schemas recordings messaging"),
          Map.entry("client", "schemas methods recordings pipeline messaging"),
          Map.entry("host", "schemas methods recordings pipeline messaging deployment"),
          Map.entry("ingest", CORE),
          Map.entry("feature", CORE),
          Map.entry("classifier", CORE),
          Map.entry("episode", CORE),
          Map.entry("dashboard", CORE),
          Map.entry("camel", CORE),
          Map.entry("cli", CORE + " broker ingest feature classifier episode dashboard"));

  private static String module(JavaClass type) {
    return type.getPackageName().split("\\.")[2];
  }

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    List<String> forbidden = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      assertThat(MAY_USE).containsKey(module(type));
      List<String> allowed = List.of((module(type) + " " + MAY_USE.get(module(type))).split(" "));
      type.getDirectDependenciesFromSelf().stream()
          .filter(use -> use.getTargetClass().getPackageName().startsWith("org.eegflow."))
          .filter(use -> !allowed.contains(module(use.getTargetClass())))
          .forEach(use -> forbidden.add(use.getDescription()));
    }
    assertThat(forbidden).isEmpty();
  }

  @Test
  void noPackagesDependOnEachOther() {
    slices().matching("org.eegflow.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void messagingKnowsNoKindOfStageAndNoModel() {
    noClasses()
        .that()
        .resideInAPackage("org.eegflow.messaging..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            StageKind.class,
            DeployedStage.class,
            Deployment.class,
            SampleWindow.class,
            WindowFeatures.class)
        .check(PRODUCT);
  }

  /** The field says nothing about a stage of a later kind. */
  @Test
  void aStagesKindIsReadThroughStageKinds() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.eegflow.schemas")
        .and()
        .doNotBelongToAnyOf(StageKinds.class)
        .should()
        .callMethod(DeployedStage.class, "getKind")
        .check(PRODUCT);
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    try (Stream<Path> files = Files.walk(TestData.project(""))) {
      assertThat(
              files
                  .filter(file -> file.toString().matches(".*/src/main/java/.*\\.java"))
                  .filter(file -> !file.toString().matches(".*/(target|examples)/.*"))
                  .map(Path::getParent)
                  .distinct()
                  .filter(folder -> !Files.exists(folder.resolve("package-info.java"))))
          .isEmpty();
    }
  }

  @Test
  void mathematicsKnowsNoMessagingAndNoFiles() {
    noClasses()
        .that()
        .resideInAPackage("org.eegflow.methods..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..",
            "org.apache.camel..",
            "org.apache.avro..",
            "java.nio.file..",
            "java.net..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\..*File.*")
        .check(PRODUCT);
  }

  @Test
  void nothingUsesJavaSerialization() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ObjectInputStream.class, ObjectOutputStream.class)
        .check(PRODUCT);
  }

  /** Whatever is listed here must keep working in every later release. */
  @Test
  void publicSurfaceIsSmall() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getPackageName)
                .filter(name -> !name.contains(".internal"))
                .distinct())
        .containsExactlyInAnyOrder(
            "org.eegflow.camel",
            "org.eegflow.client",
            "org.eegflow.methods",
            "org.eegflow.pipeline",
            "org.eegflow.recordings",
            "org.eegflow.schemas",
            "org.eegflow.schemas.kafka");
  }

  @Test
  void publicSignaturesNameNoInternalType() {
    Set<JavaModifier> visible = Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED);
    assertThat(
            PRODUCT.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(type -> !type.getPackageName().contains(".internal"))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> !Collections.disjoint(member.getModifiers(), visible))
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .anyMatch(type -> type.getName().matches("org.eegflow.*internal.*")))
                .map(member -> member.getFullName()))
        .isEmpty();
  }
}
