package org.eegflow.dashboard.internal.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;

/** Serves the page, its plotting library and the API's description from the class path. */
public final class PageRoutes {
  private static final String HOME = "/org/eegflow/dashboard/";
  private static final Pattern ASSET =
      Pattern.compile("([a-z-]{1,40}/)?[a-z-]{1,40}\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml",
          "yaml", "application/yaml");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private PageRoutes() {}

  public static void addTo(Router router, ApiRouter routes) {
    String uplot = "/META-INF/resources/webjars/uplot/" + uplotVersion() + "/dist/";
    Map<String, String> vendor =
        Map.of(
            "vendor/uplot.js", uplot + "uPlot.esm.js", "vendor/uplot.css", uplot + "uPlot.min.css");
    router.get("/").handler(context -> serve(context, HOME + "page/index.html"));
    routes.get(
        "/api/openapi.yaml", List.of(), (context, query) -> serve(context, HOME + "openapi.yaml"));
    router
        .get("/assets/*")
        .handler(
            context -> {
              String name = context.normalizedPath().replaceFirst("^/assets/", "");
              if (ASSET.matcher(name).matches()) {
                serve(context, vendor.getOrDefault(name, HOME + "page/" + name));
              } else {
                context.next();
              }
            });
  }

  private static void serve(RoutingContext context, String resource) {
    String type =
        Objects.requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)));
    context.response().putHeader("Content-Security-Policy", POLICY);
    context
        .vertx()
        .executeBlocking(() -> read(resource), false)
        .onComplete(
            found ->
                found.ifPresentOrElse(
                    body -> ApiRouter.end(context.response(), type, body), context::next),
            context::fail);
  }

  private static Optional<Buffer> read(String resource) throws IOException {
    try (InputStream in = PageRoutes.class.getResourceAsStream(resource)) {
      return in == null ? Optional.empty() : Optional.of(Buffer.buffer(in.readAllBytes()));
    }
  }

  private static String uplotVersion() {
    Properties webjar = new Properties();
    String name = "/META-INF/maven/org.webjars.npm/uplot/pom.properties";
    try (InputStream in = PageRoutes.class.getResourceAsStream(name)) {
      webjar.load(Objects.requireNonNull(in, "uPlot's webjar is not on the class path"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return webjar.getProperty("version");
  }
}
