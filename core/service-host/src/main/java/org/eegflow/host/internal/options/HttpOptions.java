package org.eegflow.host.internal.options;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that opens an HTTP port. Use as a mixin. */
public final class HttpOptions {
  @Option(
      names = "--port",
      paramLabel = "P",
      description = "HTTP port; 0 takes a free one (default: 8080 with a dashboard, else 0).")
  @Nullable Integer port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Address to listen on (default: loopback). Any other needs a token.")
  InetAddress address = InetAddress.getLoopbackAddress();

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description =
          "What HTTP clients must present. Other users can see flags: prefer EEGFLOW_TOKEN.")
  @Nullable String token;

  @Option(names = "--token-file", paramLabel = "FILE", description = "A file that holds the token.")
  @Nullable Path tokenFile;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this PEM certificate chain.")
  @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's PEM key.")
  @Nullable Path key;

  @Option(
      names = "--max-requests",
      paramLabel = "N",
      description = "HTTP requests a second from one address (default: ${DEFAULT-VALUE}).")
  int requestsPerSecond = HttpSettings.DEFAULT_REQUESTS_PER_SECOND;

  /** The settings, on this port unless the user chose one. */
  public HttpSettings settings(int defaultPort) {
    if ((certificate == null) != (key == null)) {
      throw new UsageException("give both --tls-cert and --tls-key, or neither");
    }
    HttpSettings.Tls tls =
        certificate == null || key == null ? null : new HttpSettings.Tls(certificate, key);
    return new HttpSettings(
        address, Objects.requireNonNullElse(port, defaultPort), token(), tls, requestsPerSecond);
  }

  private @Nullable String token() {
    if (tokenFile == null) {
      return token;
    }
    if (token != null) {
      throw new UsageException("give the token once: by --token or by --token-file");
    }
    try {
      return Files.readString(tokenFile).strip();
    } catch (IOException e) {
      throw new UsageException(tokenFile + ": cannot read the token from this file", e);
    }
  }
}
