package org.eegflow.host.internal.http;

import java.net.InetAddress;
import java.nio.file.Path;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * How a service listens.
 *
 * @param port 0 takes a free one
 * @param token what a client must present; required on any address but loopback
 * @param requestsPerSecond how many requests one client address may make
 */
public record HttpSettings(
    InetAddress address,
    int port,
    @Nullable String token,
    @Nullable Tls tls,
    int requestsPerSecond) {
  public static final int DEFAULT_REQUESTS_PER_SECOND = 1000;

  /** The largest request body or WebSocket message. */
  public static final int MAX_BODY_BYTES = 4 << 20;

  /** A certificate chain and its private key, both PEM. */
  public record Tls(Path certificate, Path key) {}

  public HttpSettings {
    if (port < 0 || port > 65_535) {
      throw new UsageException("--port must be from 0 to 65535, not " + port);
    }
    if (requestsPerSecond < 1) {
      throw new UsageException("--max-requests must be at least 1");
    }
    if (token == null && !address.isLoopbackAddress()) {
      throw new UsageException(
          "listening on "
              + address.getHostAddress()
              + " needs a token: set EEGFLOW_TOKEN or --token-file");
    }
    // These characters pass unchanged through a header, a cookie and a query.
    if (token != null && !token.matches("[\\w.~-]{16,512}")) {
      throw new UsageException(
          "the token must be 16 to 512 letters, digits or . _ ~ - (try: openssl rand -hex 24)");
    }
  }

  /** Plain HTTP for this machine alone. */
  public static HttpSettings loopback(int port) {
    return new HttpSettings(
        InetAddress.getLoopbackAddress(), port, null, null, DEFAULT_REQUESTS_PER_SECOND);
  }

  String scheme() {
    return tls == null ? "http" : "https";
  }

  @Override
  public String toString() {
    return address.getHostAddress() + ":" + port;
  }
}
