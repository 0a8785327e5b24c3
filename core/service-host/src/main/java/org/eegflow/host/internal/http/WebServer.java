package org.eegflow.host.internal.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.Router;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpRouter;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * Camel's HTTP server with a {@link RequestFilter} in front. It opens the socket itself, because
 * Camel offers no setting for PEM files, idle connections or the size of a WebSocket message.
 */
public final class WebServer extends VertxPlatformHttpServer {
  private static final int IDLE_SECONDS = 300;

  private final HttpSettings settings;
  private final Vertx vertx =
      Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setWorkerPoolSize(8));
  private @Nullable HttpServer server;

  private WebServer(HttpSettings settings, VertxPlatformHttpServerConfiguration configuration) {
    super(configuration);
    this.settings = settings;
  }

  public static WebServer start(CamelContext camel, HttpSettings settings) throws Exception {
    VertxPlatformHttpServerConfiguration configuration = new VertxPlatformHttpServerConfiguration();
    configuration.setBindHost(settings.address().getHostAddress());
    configuration.setBindPort(settings.port());
    configuration.setMaxBodySize((long) HttpSettings.MAX_BODY_BYTES);
    configuration.getBodyHandler().setHandleFileUploads(false);
    WebServer web = new WebServer(settings, configuration);
    // Unless it finds one here, Camel starts a second Vert.x, and routes change threads.
    camel.getRegistry().bind("vertx", web.vertx);
    try {
      camel.addService(web, true, true);
      return web;
    } catch (Exception e) {
      web.closeVertx();
      throw e;
    }
  }

  public Router router() {
    return VertxPlatformHttpRouter.lookup(
        getCamelContext(), VertxPlatformHttpRouter.getRouterNameFromPort(settings.port()));
  }

  public String url() {
    InetAddress address = settings.address();
    String host = address.getHostAddress();
    if (address.isAnyLocalAddress() || address.equals(InetAddress.getLoopbackAddress())) {
      host = "localhost";
    } else if (address instanceof Inet6Address) {
      host = "[" + host + "]";
    }
    return settings.scheme() + "://" + host + ":" + getPort();
  }

  @Override
  public int getPort() {
    return server == null ? settings.port() : server.actualPort();
  }

  @Override
  protected void startServer() {
    HttpServerOptions options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setHandle100ContinueAutomatically(true)
            .setIdleTimeout(IDLE_SECONDS)
            // A small compressed message can unpack to far more than the size limit.
            .setPerFrameWebSocketCompressionSupported(false)
            .setPerMessageWebSocketCompressionSupported(false)
            .setMaxWebSocketFrameSize(HttpSettings.MAX_BODY_BYTES)
            .setMaxWebSocketMessageSize(HttpSettings.MAX_BODY_BYTES);
    if (settings.tls() != null) {
      options.setSsl(true).setKeyCertOptions(keyPair(settings.tls()));
    }
    RequestFilter filter =
        new RequestFilter(settings, new RateLimit(settings.requestsPerSecond(), System::nanoTime));
    Router router = router();
    InetSocketAddress address = new InetSocketAddress(settings.address(), settings.port());
    try {
      server =
          await(
              vertx
                  .createHttpServer(options)
                  .requestHandler(request -> filter.admit(request, router))
                  .listen(SocketAddress.inetSocketAddress(address)));
    } catch (CompletionException e) {
      if (e.getCause() instanceof BindException taken) {
        throw new UsageException(
            "cannot listen on " + settings + ": " + taken.getMessage() + "; see --port and --bind");
      }
      throw e;
    }
  }

  private PemKeyCertOptions keyPair(HttpSettings.Tls tls) {
    PemKeyCertOptions pair =
        new PemKeyCertOptions()
            .setCertPath(tls.certificate().toAbsolutePath().toString())
            .setKeyPath(tls.key().toAbsolutePath().toString());
    try {
      pair.loadKeyStore(vertx);
      return pair;
    } catch (Exception e) {
      throw new UsageException(
          "%s and %s must be a PEM certificate and its unencrypted key: %s"
              .formatted(tls.certificate(), tls.key(), e.getMessage()));
    }
  }

  @Override
  protected void stopServer() {
    if (server != null) {
      await(server.close());
    }
  }

  @Override
  protected void doStop() throws Exception {
    try {
      super.doStop();
    } finally {
      closeVertx();
    }
  }

  private void closeVertx() {
    await(vertx.close());
  }

  private static <T> T await(Future<T> step) {
    return step.toCompletionStage().toCompletableFuture().orTimeout(1, TimeUnit.MINUTES).join();
  }
}
