package org.eegflow.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.eegflow.cli.internal.Cli;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Methods;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;

class MethodsCommandTest {
  @Test
  void referencePageIsCurrent() throws IOException {
    assertThat(Files.readString(TestData.project("docs/methods.md")))
        .as("run: ./eegflow methods --markdown > docs/methods.md")
        .isEqualTo(Cli.output("methods", "--markdown"));
  }

  @Test
  void everyMethodAndSettingIsListed() {
    String list = Cli.output("methods");
    assertThat(list).contains("  butterworth\n", "  sliding\n", "  ica\n", "  select\n", "unsure:");
    for (ClassifierMethod method : Methods.all(ClassifierMethod.class)) {
      assertThat(list).contains("\n  " + method.name() + "\n");
      method.settings().forEach(setting -> assertThat(list).contains(" " + setting.name() + ": "));
    }
    assertThat(list.lines()).allMatch(line -> line.length() <= 80);
  }

  @Test
  void oneMethodIsShownAloneInAnySpelling() {
    assertThat(Cli.output("methods", "Fuzzy_KNN"))
        .startsWith("Classifiers (classifiers.NAME)\n\n  fuzzy-knn\n")
        .contains("m: a number from 1.01 up to 100; default 2")
        .doesNotContain("svm");
  }

  @Test
  void unknownNameListsTheChoices() {
    Cli result = Cli.run("methods", "smv");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("unknown method 'smv'", ", svm,");
  }
}
