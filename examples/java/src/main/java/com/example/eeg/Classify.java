package com.example.eeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.eegflow.client.PredictionCsvWriter;
import org.eegflow.pipeline.BadInputException;
import org.eegflow.pipeline.TrainedModel;
import org.eegflow.recordings.RecordingException;

/** Classifies a recording, and prints the CSV of {@code eegflow predict}. */
public final class Classify {
  private Classify() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("Usage: Classify MODEL FILE");
      System.exit(2);
    }
    try {
      TrainedModel model = TrainedModel.load(Path.of(args[0])).withWarnings(System.err::println);
      Writer out = new BufferedWriter(new OutputStreamWriter(System.out, UTF_8));
      model.classify(Path.of(args[1])).forEach(new PredictionCsvWriter(out)::write);
      out.flush();
    } catch (BadInputException | RecordingException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }
}
