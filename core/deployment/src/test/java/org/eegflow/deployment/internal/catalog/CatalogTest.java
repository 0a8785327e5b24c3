package org.eegflow.deployment.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.ModelInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest {
  private static final Catalog CATALOG =
      new Catalog(
          List.of(
              change(1, null, true, 10),
              change(2, "ann", true, 20),
              change(3, null, true, 30),
              change(4, "ann", false, 40),
              change(5, null, false, 50)));

  private static Deployment change(long generation, String subject, boolean deploys, long offset) {
    return Deployment.newBuilder()
        .setGeneration(generation)
        .setSubject(subject)
        .setModel(deploys ? new ModelInfo("id", "m", List.of(), List.of()) : null)
        .setSwitchOffsets(List.of(offset))
        .setAtMillis(0)
        .build();
  }

  @ParameterizedTest
  @CsvSource({
    "9,ann,0",
    "11,,1",
    "11,ann,1",
    "21,ann,2",
    "21,bob,1",
    "31,ann,2",
    "31,,3",
    "41,ann,3",
    "51,ann,0"
  })
  void aSubjectsModelGoesBeforeTheGeneralOneFromItsSwitchOn(
      long offset, String subject, long generation) {
    assertThat(
            CATALOG
                .route(0, offset, new Slot(null, subject))
                .map(Deployment::getGeneration)
                .orElse(0L))
        .isEqualTo(generation);
  }

  @Test
  void aPartitionAddedLaterFollowsTheLatestChange() {
    Catalog two = new Catalog(CATALOG.history().subList(0, 3));
    assertThat(two.route(1, 0, new Slot(null, null)).orElseThrow().getGeneration()).isEqualTo(3);
  }

  @Test
  void replacedModelsRunOnButAreNotActive() {
    assertThat(CATALOG.active()).isEmpty();
    assertThat(CATALOG.running()).extracting(Deployment::getGeneration).containsExactly(1L, 2L, 3L);
  }
}
