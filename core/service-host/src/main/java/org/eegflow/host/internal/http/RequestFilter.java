package org.eegflow.host.internal.http;

import io.vertx.core.Handler;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which requests reach a route: rate, Host, Origin, size and token, in that order. */
final class RequestFilter {
  private static final String COOKIE = "eegflow_token";
  private static final String BEARER = "Bearer ";
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");
  private static final Set<String> OPEN_PATHS = Set.of(Monitoring.HEALTH, Monitoring.READY);

  private final HttpSettings settings;
  private final RateLimit rate;

  RequestFilter(HttpSettings settings, RateLimit rate) {
    this.settings = settings;
    this.rate = rate;
  }

  void admit(HttpServerRequest request, Handler<HttpServerRequest> routes) {
    request
        .response()
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Referrer-Policy", "same-origin")
        .putHeader("Cache-Control", "no-store");
    String host = Objects.requireNonNullElse(request.getHeader("Host"), "");
    if (!rate.allows(request.remoteAddress().hostAddress())) {
      request.response().putHeader("Retry-After", "1");
      refuse(request, 429, "more than " + settings.requestsPerSecond() + " requests a second");
    } else if (settings.address().isLoopbackAddress() && !LOOPBACK_HOST.matcher(host).matches()) {
      // A web page can point a name of its own at 127.0.0.1; the Host header gives it away.
      refuse(request, 403, "the Host header must name this machine, such as localhost");
    } else if (isForeign(request.getHeader("Origin"), host)) {
      refuse(request, 403, "requests from another site's pages are refused");
    } else if (isTooLarge(request.getHeader("Content-Length"))) {
      refuse(request, 413, "a request may hold " + HttpSettings.MAX_BODY_BYTES + " bytes");
    } else if (settings.token() == null || OPEN_PATHS.contains(request.path())) {
      routes.handle(request);
    } else {
      checkToken(request, routes);
    }
  }

  /** Either scheme counts as our own, since a proxy in front may be the one that speaks TLS. */
  private static boolean isForeign(@Nullable String origin, String host) {
    return origin != null
        && !origin.equalsIgnoreCase("http://" + host)
        && !origin.equalsIgnoreCase("https://" + host);
  }

  private static boolean isTooLarge(@Nullable String length) {
    return length != null
        && (!length.matches("\\d{1,18}") || Long.parseLong(length) > HttpSettings.MAX_BODY_BYTES);
  }

  private void checkToken(HttpServerRequest request, Handler<HttpServerRequest> routes) {
    String header = Objects.requireNonNullElse(request.getHeader("Authorization"), "");
    Cookie cookie = request.getCookie(COOKIE);
    List<String> query = List.of(Objects.requireNonNullElse(request.query(), "").split("&", -1));
    boolean inQuery =
        query.stream().anyMatch(part -> part.startsWith("token=") && isToken(part.substring(6)));
    if (inQuery && opensPage(request)) {
      keepInCookie(request, query);
    } else if (inQuery
        || (header.regionMatches(true, 0, BEARER, 0, BEARER.length())
            && isToken(header.substring(BEARER.length())))
        || (cookie != null && isToken(cookie.getValue()))) {
      routes.handle(request);
    } else {
      request.response().putHeader("WWW-Authenticate", "Bearer");
      refuse(
          request, 401, "send the token as 'Authorization: Bearer TOKEN', or open /?token=TOKEN");
    }
  }

  private boolean isToken(String given) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8),
        Objects.requireNonNull(settings.token()).getBytes(StandardCharsets.UTF_8));
  }

  private static boolean opensPage(HttpServerRequest request) {
    return request.method().equals(HttpMethod.GET)
        && Objects.requireNonNullElse(request.getHeader("Accept"), "").contains("text/html");
  }

  /** A page's event streams can send no header, and the token should leave the address bar. */
  private void keepInCookie(HttpServerRequest request, List<String> query) {
    String rest =
        query.stream().filter(part -> !part.startsWith("token=")).collect(Collectors.joining("&"));
    String path = request.path().replaceFirst("^[/\\\\]*", "/");
    request
        .response()
        .addCookie(
            Cookie.cookie(COOKIE, Objects.requireNonNull(settings.token()))
                .setPath("/")
                .setHttpOnly(true)
                .setSecure(settings.tls() != null)
                .setSameSite(CookieSameSite.LAX))
        .setStatusCode(303)
        .putHeader("Location", rest.isEmpty() ? path : path + "?" + rest)
        .end();
  }

  private static void refuse(HttpServerRequest request, int status, String reason) {
    request
        .response()
        .setStatusCode(status)
        .putHeader("Content-Type", "application/json")
        .end(JsonObject.of("error", reason).toBuffer());
  }
}
