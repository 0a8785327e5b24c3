package org.eegflow.recordings.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eegflow.recordings.Recording;

/** The files of a recording that has several, closed together. */
public final class OpenFiles {
  private final List<InputFile> files = new ArrayList<>();

  private OpenFiles() {}

  /** Opens a recording that keeps its files open; they are closed if that fails. */
  public static Recording into(Function<OpenFiles, Recording> reader) {
    OpenFiles files = new OpenFiles();
    try {
      return reader.apply(files);
    } catch (RuntimeException e) {
      files.close();
      throw e;
    }
  }

  public InputFile open(Path path) {
    InputFile file = InputFile.open(path);
    files.add(file);
    return file;
  }

  public void close() {
    files.forEach(InputFile::close);
  }
}
