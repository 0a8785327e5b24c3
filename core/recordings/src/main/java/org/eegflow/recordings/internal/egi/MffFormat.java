package org.eegflow.recordings.internal.egi;

import java.nio.file.Path;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.internal.BuiltInFormat;

/** EGI's MFF, in which a recording is a folder. */
public final class MffFormat implements BuiltInFormat {
  @Override
  public boolean recognizes(byte[] head) {
    return false;
  }

  @Override
  public boolean recognizesFolder(Path folder) {
    return MffFolder.recognizes(folder);
  }

  @Override
  public Recording open(Path folder, ReadOptions options) {
    return MffFolder.open(folder, options);
  }
}
