package org.eegflow.dashboard.internal.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.StringWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.log.TopicPosition;
import org.eegflow.dashboard.internal.view.JsonPrediction;
import org.eegflow.messaging.internal.csv.PredictionCsv;

/** {@code /api/predictions}: all that the topic holds, as pages of JSON or as CSV. */
public final class PredictionRoutes {
  private static final int USUAL_LIMIT = 1000;
  private static final int GREATEST_LIMIT = 10_000;
  private static final String CSV = "text/csv; charset=utf-8";

  private final Supplier<MessageLog<JsonPrediction>> logs;
  private final ApiRouter routes;

  public PredictionRoutes(Supplier<MessageLog<JsonPrediction>> logs, ApiRouter routes) {
    this.logs = logs;
    this.routes = routes;
  }

  public void add() {
    List<String> parameters = new ArrayList<>(PredictionFilter.PARAMETERS);
    parameters.addAll(List.of("since", "after", "limit", "format"));
    routes.get("/api/predictions", parameters, this::answer);
  }

  /** The place that an event id or a cursor names; {@code start} is the oldest prediction. */
  static TopicPosition position(String text, TopicPosition end) {
    if (text.equals("start")) {
      return end.oldest();
    }
    return TopicPosition.parse(text)
        .orElseThrow(
            () -> HttpStatusException.badRequest("'" + text + "' is not an event id or a cursor"));
  }

  private void answer(RoutingContext context, QueryParameters query) {
    String accept = Objects.requireNonNullElse(context.request().getHeader("Accept"), "");
    boolean csv =
        query
            .oneOf("format", "json", "csv")
            .map("csv"::equals)
            .orElse(accept.startsWith("text/csv"));
    Optional<Integer> limit = query.number("limit", 1, GREATEST_LIMIT);
    Optional<Instant> since = query.instant("since");
    if (since.isPresent() && query.text("after").isPresent()) {
      throw HttpStatusException.badRequest("give 'since' or 'after', not both");
    }
    PredictionFilter filter = new PredictionFilter(query);
    MessageLog<JsonPrediction> log = logs.get();
    TopicPosition end = log.end();
    TopicPosition after = position(query.text("after").orElse("start"), end);
    Function<TopicPosition, PredictionPage> pages =
        from -> PredictionPage.read(log, from, end, filter, limit.orElse(USUAL_LIMIT));
    HttpServerResponse response = context.response();
    routes
        .fetch(response, () -> pages.apply(since.map(log::at).orElse(after)))
        .onSuccess(
            page -> {
              if (csv && limit.isEmpty()) {
                response.setChunked(true).putHeader("Content-Type", CSV);
                download(response, page, pages, true);
                return;
              }
              String next =
                  page.more() ? "?" + query.with("after", page.cursor().toString(), "since") : null;
              if (next != null) {
                response.putHeader("Link", "<" + next + ">; rel=\"next\"");
              }
              ApiRouter.end(
                  response, csv ? CSV : ApiRouter.JSON, csv ? csv(page, true) : json(page));
            })
        .onFailure(cause -> ApiRouter.fail(response, cause));
  }

  /** Reads each page only when the one before has been sent, so a download holds one in memory. */
  private void download(
      HttpServerResponse response,
      PredictionPage page,
      Function<TopicPosition, PredictionPage> pages,
      boolean first) {
    Buffer rows = csv(page, first);
    if (!page.more()) {
      response.end(rows);
      return;
    }
    response
        .write(rows)
        .onSuccess(
            sent ->
                routes
                    .fetch(response, () -> pages.apply(page.cursor()))
                    .onComplete(
                        next -> download(response, next, pages, false),
                        cause -> ApiRouter.fail(response, cause)));
  }

  private static Buffer csv(PredictionPage page, boolean withHeader) {
    StringWriter text = new StringWriter();
    PredictionCsv csv = new PredictionCsv(text);
    if (!withHeader) {
      text.getBuffer().setLength(0);
    }
    page.entries().forEach(entry -> csv.write(entry.message().prediction()));
    return Buffer.buffer(text.toString());
  }

  /** Builds the page from each prediction's cached JSON. */
  private static Buffer json(PredictionPage page) {
    Buffer body = Buffer.buffer("{\"predictions\":[");
    String separator = "";
    for (LogEntry<JsonPrediction> entry : page.entries()) {
      body.appendString(separator).appendBytes(JsonPrediction.json(entry));
      separator = ",";
    }
    return body.appendString(
        "],\"cursor\":\"%s\",\"more\":%s,\"gap\":%s}"
            .formatted(page.cursor(), page.more(), page.gap()));
  }
}
