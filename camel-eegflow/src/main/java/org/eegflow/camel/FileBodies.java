package org.eegflow.camel;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.camel.Message;
import org.apache.camel.WrappedFile;
import org.eegflow.pipeline.BadInputException;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Finds the recordings that a message's body stands for. */
final class FileBodies {
  private FileBodies() {}

  static List<DatasetEntry> recordings(EegflowEndpoint endpoint, Message message) {
    String name = endpoint.recording(message);
    String subject = endpoint.subject(message);
    if (message.getBody() instanceof DatasetEntry entry) {
      return List.of(described(entry, name, subject));
    }
    Path path = path(message.getBody());
    List<DatasetEntry> entries = Dataset.load(List.of(path), options(endpoint), endpoint::warn);
    if (name != null && entries.size() != 1) {
      throw new BadInputException(
          path + ": holds " + entries.size() + " recordings, which cannot all be named " + name);
    }
    // As on the command line, a dataset table's own subjects come first.
    return entries.stream()
        .map(
            each ->
                described(
                    each,
                    name,
                    each.subject() == null || each.path().equals(path) ? subject : null))
        .toList();
  }

  /** Text is not taken for a path, so that a remote sender cannot choose a file of this host. */
  private static Path path(@Nullable Object body) {
    Object file = body instanceof WrappedFile<?> wrapped ? wrapped.getFile() : body;
    if (file instanceof Path path) {
      return path;
    }
    if (file instanceof File plain) {
      return plain.toPath();
    }
    throw new BadInputException(
        "the body must be a local file (a File, a Path, a DatasetEntry or one from file:), not "
            + (body == null ? "empty" : "a " + body.getClass().getSimpleName()));
  }

  static ReadOptions options(EegflowEndpoint endpoint) {
    ReadOptions options = with(ReadOptions.NONE, "channels", endpoint.getChannels());
    return with(with(options, "rate", endpoint.getRate()), "unit", endpoint.getUnit());
  }

  private static ReadOptions with(ReadOptions options, String name, @Nullable Object value) {
    return value == null ? options : options.with(name, value.toString());
  }

  private static DatasetEntry described(
      DatasetEntry entry, @Nullable String name, @Nullable String subject) {
    return new DatasetEntry(
        Objects.requireNonNullElse(name, entry.name()),
        entry.path(),
        subject == null ? entry.subject() : subject,
        entry.label(),
        entry.start(),
        entry.end(),
        entry.split(),
        entry.options());
  }
}
