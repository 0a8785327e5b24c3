package org.eegflow.ingest.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Kafka's buffer is full until a test says otherwise. */
class BackPressureTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final int SAMPLES = 1 << 17;

  private final CompletableFuture<Void> room = new CompletableFuture<>();
  private final List<Long> stored = new CopyOnWriteArrayList<>();
  private final HttpClient client = HttpClient.newHttpClient();
  private ServerSocket silentBroker;
  private ServiceHost host;

  @BeforeEach
  void start() throws IOException {
    silentBroker = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    LiveInput.Sink sink =
        block -> {
          room.join();
          stored.add(block.getFirstSample());
          return room;
        };
    host =
        ServiceHost.start(
            "test",
            KafkaAccess.of("127.0.0.1:" + silentBroker.getLocalPort()),
            HttpSettings.loopback(0),
            List.of());
    new LiveInput(host, sink, new SenderWarnings()).serve(host.router().orElseThrow());
  }

  @AfterEach
  void stop() throws IOException {
    room.complete(null);
    host.close();
    silentBroker.close();
  }

  private static byte[] block(long first, int samples) {
    return Messages.encode(
        SampleBlock.newBuilder()
            .setRecording("bed")
            .setChannels(List.of("C3"))
            .setRate(1000)
            .setEvents(List.of())
            .setFirstSample(first)
            .setSamples(Floats.pack(new float[samples]))
            .build());
  }

  @Test
  void socketSenderIsHeldUpAndLosesNothing() {
    int blocks = 200;
    URI address = URI.create(host.url().replace("http", "ws") + LiveInput.PATH);
    WebSocket socket =
        client.newWebSocketBuilder().buildAsync(address, new WebSocket.Listener() {}).join();
    AtomicInteger written = new AtomicInteger();
    CompletableFuture.runAsync(
        () -> {
          for (long i = 0; i < blocks; i++) {
            socket.sendBinary(ByteBuffer.wrap(block(i * SAMPLES, SAMPLES)), true).join();
            written.incrementAndGet();
          }
          socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
        });

    AtomicInteger before = new AtomicInteger();
    await()
        .atMost(PATIENCE)
        .during(Duration.ofSeconds(1))
        .until(() -> written.get() > 0 && before.getAndSet(written.get()) == written.get());
    assertThat(written.get()).isLessThan(blocks / 2);

    room.complete(null);
    await().atMost(PATIENCE).until(() -> stored.size() == blocks);
    assertThat(stored).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void oversizedSocketMessageEndsTheSocketAndFreesItsPlace() {
    room.complete(null);
    URI address = URI.create(host.url().replace("http", "ws") + LiveInput.PATH);
    WebSocket socket =
        client.newWebSocketBuilder().buildAsync(address, new WebSocket.Listener() {}).join();
    Gauge open = host.meters().get("eegflow.live.sockets").gauge();
    assertThat(open.value()).isEqualTo(1);
    socket.sendBinary(ByteBuffer.wrap(block(0, HttpSettings.MAX_BODY_BYTES / Float.BYTES)), true);
    await().atMost(PATIENCE).until(() -> open.value() == 0);
    assertThat(stored).isEmpty();
  }

  private CompletableFuture<HttpResponse<String>> post(HttpRequest.BodyPublisher body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(host.url() + LiveInput.PATH)).POST(body).build();
    return client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void postsBeyondTheLimitAreToldToComeBack() {
    List<CompletableFuture<HttpResponse<String>>> posts =
        IntStream.range(0, LiveInput.MAX_REQUESTS + 3)
            .mapToObj(i -> post(HttpRequest.BodyPublishers.ofByteArray(block(i, 1))))
            .toList();
    await()
        .atMost(PATIENCE)
        .until(() -> posts.stream().filter(CompletableFuture::isDone).count() == 3);

    room.complete(null);
    assertThat(
            posts.stream()
                .map(CompletableFuture::join)
                .filter(answer -> answer.statusCode() != 200))
        .hasSize(3)
        .allMatch(answer -> answer.statusCode() == 503)
        .allMatch(answer -> answer.headers().firstValue("Retry-After").isPresent());
    assertThat(stored).hasSize(LiveInput.MAX_REQUESTS);
  }

  @Test
  void bodyOfUnstatedLengthIsCutOffAtTheLimit() {
    List<byte[]> pieces = List.of(new byte[HttpSettings.MAX_BODY_BYTES], new byte[1]);

    assertThat(post(HttpRequest.BodyPublishers.ofByteArrays(pieces)).join().statusCode())
        .isEqualTo(413);
  }
}
