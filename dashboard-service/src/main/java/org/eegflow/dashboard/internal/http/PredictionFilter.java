package org.eegflow.dashboard.internal.http;

import java.util.List;
import java.util.function.Predicate;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.view.JsonPrediction;
import org.eegflow.schemas.Prediction;

/** The predictions that a request asks for. */
final class PredictionFilter implements Predicate<LogEntry<JsonPrediction>> {
  static final List<String> PARAMETERS =
      List.of("recording", "run", "subject", "classifier", "model", "name", "label", "from", "to");

  private final QueryParameters query;
  private final double from;
  private final double to;
  private final boolean takesAll;

  PredictionFilter(QueryParameters query) {
    this.query = query;
    from = query.seconds("from").orElse(Double.NEGATIVE_INFINITY);
    to = query.seconds("to").orElse(Double.POSITIVE_INFINITY);
    takesAll = PARAMETERS.stream().allMatch(name -> query.text(name).isEmpty());
  }

  @Override
  public boolean test(LogEntry<JsonPrediction> entry) {
    Prediction prediction = entry.message().prediction();
    return takesAll
        || (query.allows("recording", prediction.getRecording())
            && query.allows("run", prediction.getRun())
            && query.allows("subject", prediction.getSubject())
            && query.allows("classifier", prediction.getClassifier())
            && query.allows("model", prediction.getModel())
            && query.allows("name", prediction.getName())
            && query.allows("label", prediction.getLabel())
            && prediction.getStart() >= from
            && prediction.getStart() < to);
  }
}
