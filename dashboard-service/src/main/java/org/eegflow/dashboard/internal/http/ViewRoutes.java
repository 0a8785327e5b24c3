package org.eegflow.dashboard.internal.http;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.eegflow.dashboard.internal.view.ClassifierComparison;
import org.eegflow.dashboard.internal.view.RecordingId;
import org.eegflow.dashboard.internal.view.RecordingSummary;
import org.eegflow.dashboard.internal.view.RecordingsView;
import org.eegflow.dashboard.internal.view.SampleQuery;
import org.eegflow.dashboard.internal.view.Timeline;
import org.eegflow.dashboard.internal.view.TimelineQuery;
import org.eegflow.dashboard.internal.view.TrainingData;
import org.eegflow.dashboard.internal.watch.ClusterWatcher;
import org.eegflow.dashboard.internal.watch.TopicReaders;
import org.jspecify.annotations.Nullable;

/**
 * The routes that answer from the view: recordings, their signals, the comparison, the pipeline.
 */
public final class ViewRoutes {
  private static final List<String> ONE = List.of("recording", "run");
  private static final List<String> STRETCH = List.of("recording", "run", "from", "to");
  private static final List<String> LISTING =
      List.of("recording", "subject", "state", "search", "offset", "limit");

  private record RecordingList(int total, List<RecordingSummary> recordings) {}

  private record Stretch(double from, double to) {}

  private final ClusterWatcher watcher;

  public ViewRoutes(ClusterWatcher watcher) {
    this.watcher = watcher;
  }

  public void addTo(ApiRouter routes) {
    routes.json("/api/recordings", LISTING, this::recordings);
    routes.json("/api/recording", ONE, query -> find(query, view()::detail));
    routes.fetchedJson("/api/samples", STRETCH, this::samples);
    routes.fetchedJson("/api/timeline", STRETCH, this::timeline);
    routes.json("/api/comparison", ONE, this::comparison);
    routes.json("/api/pipeline", List.of(), query -> watcher.status());
  }

  private RecordingsView view() {
    return watcher.readers().recordings();
  }

  private RecordingList recordings(QueryParameters query) {
    Optional<String> state = query.oneOf("state", "live", "stalled", "finished");
    String search = query.text("search").orElse("").toLowerCase(Locale.ROOT);
    int offset = query.number("offset", 0, Integer.MAX_VALUE).orElse(0);
    int limit = query.number("limit", 1, Integer.MAX_VALUE).orElse(Integer.MAX_VALUE);
    List<RecordingSummary> found =
        view().summaries().stream()
            .filter(each -> query.allows("recording", each.recording()))
            .filter(each -> query.allows("subject", each.subject()))
            .filter(each -> state.isEmpty() || state.get().equalsIgnoreCase(each.state().name()))
            .filter(each -> contains(each.recording(), search) || contains(each.subject(), search))
            .toList();
    return new RecordingList(found.size(), found.stream().skip(offset).limit(limit).toList());
  }

  private static boolean contains(@Nullable String text, String lowerCase) {
    return text != null && text.toLowerCase(Locale.ROOT).contains(lowerCase);
  }

  private SampleQuery.Samples samples(QueryParameters query) {
    Stretch stretch = stretch(query);
    TopicReaders readers = watcher.readers();
    SampleQuery samples =
        find(query, id -> readers.recordings().samples(id, stretch.from(), stretch.to()));
    if (samples.isTooLarge()) {
      throw HttpStatusException.badRequest(
          "ask for at most " + SampleQuery.MOST_VALUES + " samples at once, over all channels");
    }
    return samples.read(readers.samples());
  }

  private Timeline timeline(QueryParameters query) {
    Stretch stretch = stretch(query);
    if (stretch.to() - stretch.from() > TimelineQuery.MOST_SECONDS) {
      throw HttpStatusException.badRequest(
          "ask for at most " + TimelineQuery.MOST_SECONDS + " seconds at once");
    }
    TopicReaders readers = watcher.readers();
    return find(query, id -> readers.recordings().timeline(id, stretch.from(), stretch.to()))
        .read(readers.predictions());
  }

  private ClassifierComparison comparison(QueryParameters query) {
    boolean all = query.text("recording").isEmpty() && query.text("run").isEmpty();
    TrainingData training = watcher.training();
    return all ? view().compareAll(training) : find(query, id -> view().compare(id, training));
  }

  private static Stretch stretch(QueryParameters query) {
    double from = query.seconds("from").orElseThrow(() -> QueryParameters.missing("from"));
    double to = query.seconds("to").orElseThrow(() -> QueryParameters.missing("to"));
    if (to < from) {
      throw HttpStatusException.badRequest("'to' must not lie before 'from'");
    }
    return new Stretch(from, to);
  }

  /** Applies the look-up to the run that the query names, or to the recording's newest run. */
  private <T> T find(QueryParameters query, Function<RecordingId, Optional<T>> look) {
    String recording = query.required("recording");
    return query
        .text("run")
        .map(run -> new RecordingId(recording, run))
        .or(() -> view().newest(recording))
        .flatMap(look)
        .orElseThrow(
            () -> new HttpStatusException(404, "nothing is known of this for '" + recording + "'"));
  }
}
