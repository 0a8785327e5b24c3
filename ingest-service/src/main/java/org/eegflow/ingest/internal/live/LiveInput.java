package org.eegflow.ingest.internal.live;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.UndecodableException;

/**
 * {@code /api/live}: blocks and events by POST or WebSocket. A message is answered once Kafka has
 * stored it, and nothing more is read from a sender while Kafka's buffer is full.
 */
public final class LiveInput {
  public static final String PATH = "/api/live";
  public static final int MAX_REQUESTS = 32;
  public static final int MAX_SOCKETS = 256;
  static final String WARNINGS = "warnings";

  /** Takes a block, waiting for room; the result completes when the block is stored. */
  public interface Sink extends Function<SampleBlock, CompletableFuture<?>> {}

  /** A message in Kafka's buffer; its receipt completes when it is stored. */
  record Queued(CompletableFuture<JsonObject> receipt) {}

  private final Sink sink;
  private final SenderWarnings warnings;
  private final Function<byte[], SampleBlock> avro;
  private final Semaphore requests = new Semaphore(MAX_REQUESTS);
  private final Semaphore sockets = new Semaphore(MAX_SOCKETS);
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "eegflow-live"));
  private final Counter stored;
  private final Counter refused;

  public LiveInput(ServiceHost host, Sink sink, SenderWarnings warnings) {
    this.sink = sink;
    this.warnings = warnings;
    MessageReader reader = new MessageReader(host.kafka());
    avro = bytes -> reader.decode(bytes, SampleBlock.class);
    stored = host.meters().counter("eegflow.live.messages", "outcome", "stored");
    refused = host.meters().counter("eegflow.live.messages", "outcome", "refused");
    Gauge.builder("eegflow.live.sockets", () -> MAX_SOCKETS - sockets.availablePermits())
        .description("Open WebSockets of live sources")
        .register(host.meters());
    host.onStop(worker::shutdownNow);
  }

  public void serve(Router router) {
    router.post(PATH).handler(this::post);
    router.get(PATH).handler(this::connect);
  }

  private void post(RoutingContext context) {
    if (!requests.tryAcquire()) {
      answer(context, 503, MAX_REQUESTS + " blocks are waiting for Kafka; send this one again");
      return;
    }
    HttpServerRequest request = context.request();
    Future.<byte[]>future(body -> RequestBody.read(request, body))
        .compose(
            body ->
                Future.fromCompletionStage(
                    queue(new LiveRun(false, avro), body).thenCompose(Queued::receipt),
                    context.vertx().getOrCreateContext()))
        .onComplete(done -> requests.release())
        .onSuccess(context::json)
        .onFailure(failure -> answer(context, status(failure), reason(failure)));
    request.resume();
  }

  private void connect(RoutingContext context) {
    if (!"websocket".equalsIgnoreCase(context.request().getHeader("Upgrade"))) {
      answer(context, 426, "POST a block here, or open a WebSocket");
    } else if (!sockets.tryAcquire()) {
      answer(context, 503, MAX_SOCKETS + " WebSockets are open; start another copy of ingest");
    } else {
      LiveRun run = new LiveRun(true, avro);
      context
          .request()
          .toWebSocket()
          .onFailure(failure -> sockets.release())
          .onSuccess(
              socket ->
                  new LiveSocket(
                          socket, context.vertx().getOrCreateContext(), body -> queue(run, body))
                      .start(sockets::release));
    }
  }

  private CompletableFuture<Queued> queue(LiveRun run, byte[] message) {
    return CompletableFuture.supplyAsync(
            () -> {
              SampleBlock block = run.accept(message);
              JsonObject receipt = JsonObject.of("run", block.getRun());
              long end = Blocks.end(block);
              if (block.getSamples().hasRemaining()) {
                receipt.put("next", end);
              }
              if (block.getLast()) {
                receipt.put("last", true);
              }
              CompletableFuture<?> sent = sink.apply(block);
              List<String> told = warnings.take(block);
              if (!told.isEmpty()) {
                receipt.put(WARNINGS, new JsonArray(told));
              }
              return new Queued(sent.thenRun(stored::increment).thenApply(done -> receipt));
            },
            worker)
        .whenComplete((queued, failure) -> refused.increment(failure == null ? 0 : 1));
  }

  /** The HTTP status for a failure: the sender's fault, or Kafka's. */
  static int status(Throwable failure) {
    Throwable cause = cause(failure);
    if (cause instanceof RequestBody.TooLarge) {
      return 413;
    }
    return cause instanceof UsageException || cause instanceof UndecodableException ? 400 : 503;
  }

  static String reason(Throwable failure) {
    return String.valueOf(cause(failure).getMessage());
  }

  private static Throwable cause(Throwable failure) {
    return failure instanceof CompletionException && failure.getCause() != null
        ? failure.getCause()
        : failure;
  }

  private static void answer(RoutingContext context, int status, String error) {
    if (status == 503) {
      context.response().putHeader("Retry-After", "1");
    }
    context.response().setStatusCode(status);
    context.json(JsonObject.of("error", error));
  }
}
