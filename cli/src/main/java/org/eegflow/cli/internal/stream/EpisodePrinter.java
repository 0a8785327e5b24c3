package org.eegflow.cli.internal.stream;

import java.util.function.Consumer;
import org.eegflow.cli.internal.study.EpisodeText;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.csv.EpisodeCsv;
import org.eegflow.schemas.Episode;

/** Prints the CSV of {@code episodes}. A row needs an end, so an opening goes to standard error. */
final class EpisodePrinter implements Consumer<Episode> {
  private final Console console;
  private final EpisodeCsv csv;

  EpisodePrinter(Console console) {
    this.console = console;
    csv = new EpisodeCsv(console.out());
  }

  @Override
  public void accept(Episode episode) {
    if (episode.getClosed()) {
      csv.write(episode);
    } else {
      console.say(EpisodeText.describe(episode));
    }
  }
}
