package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import org.eegflow.host.internal.testing.Program;

/** What a running service holds just now. */
record Gauges(double heapMegabytes, int threads, int files, int recordings) {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  /** The heap is that of the objects which survive a full collection. */
  static Gauges of(Program service, Path folder) {
    String histogram =
        Program.output(
                folder, Map.of(), Program.javaTool("jcmd"), service.pid(), "GC.class_histogram")
            .strip();
    double bytes = Double.parseDouble(histogram.substring(histogram.lastIndexOf(' ')));
    String metrics = get(service.url() + "/metrics");
    return new Gauges(
        bytes / 1e6,
        sum(metrics, "jvm_threads_live_threads"),
        sum(metrics, "process_files_open_files"),
        sum(metrics, "eegflow_stage_recordings"));
  }

  /** The body of an answer that must be 200. */
  static String get(String url) {
    HttpResponse<String> answer =
        HTTP.sendAsync(
                HttpRequest.newBuilder(URI.create(url)).build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    assertThat(answer.statusCode()).as(url + " " + answer.body()).isEqualTo(200);
    return answer.body();
  }

  static int sum(String metrics, String name) {
    return (int)
        metrics
            .lines()
            .filter(line -> line.startsWith(name + "{"))
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
            .sum();
  }
}
