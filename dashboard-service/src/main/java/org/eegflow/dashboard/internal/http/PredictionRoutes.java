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
import org.eegflow.dashboard.internal.log.Entry;
import org.eegflow.dashboard.internal.log.Log;
import org.eegflow.dashboard.internal.log.Position;
import org.eegflow.dashboard.internal.view.Published;
import org.eegflow.messaging.internal.csv.PredictionCsv;

/** {@code /api/predictions}: all that the topic holds, as pages of JSON or as CSV. */
public final class PredictionRoutes {
  private static final int USUAL_LIMIT = 1000;
  private static final int GREATEST_LIMIT = 10_000;
  private static final String CSV = "text/csv; charset=utf-8";

  private final Supplier<Log<Published>> logs;
  private final Routes routes;

  public PredictionRoutes(Supplier<Log<Published>> logs, Routes routes) {
    this.logs = logs;
    this.routes = routes;
  }

  public void add() {
    List<String> parameters = new ArrayList<>(PredictionFilter.PARAMETERS);
    parameters.addAll(List.of("since", "after", "limit", "format"));
    routes.get("/api/predictions", parameters, this::answer);
  }

  /** The place that an event id or a cursor names; {@code start} is the oldest prediction. */
  static Position position(String text, Position end) {
    if (text.equals("start")) {
      return end.oldest();
    }
    return Position.parse(text)
        .orElseThrow(() -> Refusal.badRequest("'" + text + "' is not an event id or a cursor"));
  }

  private void answer(RoutingContext context, Query query) {
    String accept = Objects.requireNonNullElse(context.request().getHeader("Accept"), "");
    boolean csv =
        query
            .oneOf("format", "json", "csv")
            .map("csv"::equals)
            .orElse(accept.startsWith("text/csv"));
    Optional<Integer> limit = query.number("limit", 1, GREATEST_LIMIT);
    Optional<Instant> since = query.instant("since");
    if (since.isPresent() && query.text("after").isPresent()) {
      throw Refusal.badRequest("give 'since' or 'after', not both");
    }
    PredictionFilter filter = new PredictionFilter(query);
    Log<Published> log = logs.get();
    Position end = log.end();
    Position after = position(query.text("after").orElse("start"), end);
    Function<Position, PredictionPage> pages =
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
              Routes.end(response, csv ? CSV : Routes.JSON, csv ? csv(page, true) : json(page));
            })
        .onFailure(cause -> Routes.fail(response, cause));
  }

  /** Reads each page only when the one before has been sent, so a download holds one in memory. */
  private void download(
      HttpServerResponse response,
      PredictionPage page,
      Function<Position, PredictionPage> pages,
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
                        cause -> Routes.fail(response, cause)));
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

  /** Joins the JSON that each prediction already has. */
  private static Buffer json(PredictionPage page) {
    Buffer body = Buffer.buffer("{\"predictions\":[");
    String separator = "";
    for (Entry<Published> entry : page.entries()) {
      body.appendString(separator).appendBytes(Published.json(entry));
      separator = ",";
    }
    return body.appendString(
        "],\"cursor\":\"%s\",\"more\":%s,\"gap\":%s}"
            .formatted(page.cursor(), page.more(), page.gap()));
  }
}
