package com.example.eeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import org.eegflow.client.EegflowClient;
import org.eegflow.client.PredictionCsvWriter;
import org.eegflow.client.PredictionSubscription;
import org.eegflow.client.Start;

/** Sends a recording to running services, and prints all predictions until it is stopped. */
public final class Send {
  private Send() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("Usage: Send HOSTS FILE");
      System.exit(2);
    }
    // Subscribe before sending, so that no prediction is missed.
    try (EegflowClient client = EegflowClient.builder(args[0]).connect();
        PredictionSubscription predictions = client.subscribe(Start.NOW)) {
      client.send(Path.of(args[1]));

      Writer out = new OutputStreamWriter(System.out, UTF_8);
      PredictionCsvWriter csv = new PredictionCsvWriter(out);
      while (!System.out.checkError()) {
        predictions.poll(Duration.ofSeconds(1), csv::write);
        out.flush();
      }
    }
  }
}
