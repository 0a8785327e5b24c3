package org.eegflow.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.eegflow");

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    String[] shared = {"schemas", "methods", "recordings", "pipeline", "messaging"};
    var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name :
        "schemas methods recordings pipeline messaging ingest feature classifier dashboard cli"
            .split(" ")) {
      modules = modules.layer(name).definedBy("org.eegflow." + name + "..");
    }
    modules
        .whereLayer("schemas")
        .mayNotAccessAnyLayer()
        .whereLayer("methods")
        .mayNotAccessAnyLayer()
        .whereLayer("recordings")
        .mayNotAccessAnyLayer()
        .whereLayer("pipeline")
        .mayOnlyAccessLayers("methods", "recordings")
        .whereLayer("messaging")
        .mayOnlyAccessLayers("schemas")
        .whereLayer("ingest")
        .mayOnlyAccessLayers(shared)
        .whereLayer("feature")
        .mayOnlyAccessLayers(shared)
        .whereLayer("classifier")
        .mayOnlyAccessLayers(shared)
        .whereLayer("dashboard")
        .mayOnlyAccessLayers("schemas", "messaging")
        .check(PRODUCT);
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
  void publicSurfaceIsThePluginAndReaderContracts() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getPackageName)
                .filter(name -> !name.contains(".internal"))
                .distinct())
        .containsExactlyInAnyOrder(
            "org.eegflow.methods", "org.eegflow.recordings", "org.eegflow.schemas");
  }
}
