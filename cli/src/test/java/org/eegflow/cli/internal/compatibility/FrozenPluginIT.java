package org.eegflow.cli.internal.compatibility;

import static org.eegflow.cli.internal.compatibility.Frozen.assertSameRows;
import static org.eegflow.cli.internal.compatibility.Frozen.file;
import static org.eegflow.cli.internal.compatibility.Frozen.rows;
import static org.eegflow.cli.internal.compatibility.Frozen.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release's example plugin, as a jar that was compiled against that release. */
class FrozenPluginIT {
  @Test
  void itRunsItsOldModelAndTrainsTheSameAgain(@TempDir Path folder) throws IOException {
    Launcher today = Launcher.today(folder);
    Path plugins = Files.createDirectory(today.home().resolve("plugins"));
    Files.copy(file("plugin/zero-crossings.jar"), plugins.resolve("zero-crossings.jar"));
    Path dataset = file("dataset.csv");
    Path fresh = folder.resolve("fresh.model");

    today.output("train", file("plugin/pipeline.yaml"), dataset, "--out", fresh);

    for (Path model : List.of(file("plugin/crossings.model"), fresh)) {
      assertSameRows(
          rows(today.output("predict", model, dataset)), rows(text("plugin/crossings.csv")));
    }
  }
}
