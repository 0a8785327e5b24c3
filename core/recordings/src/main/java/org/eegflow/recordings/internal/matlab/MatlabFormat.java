package org.eegflow.recordings.internal.matlab;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.Companions;

/**
 * MAT files: EEGLAB datasets, FieldTrip structures, Keirn and Aunon's trials, and plain matrices.
 */
public final class MatlabFormat implements BuiltInFormat {
  @Override
  public boolean recognizes(byte[] head) {
    return MatFile.recognizes(head);
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    List<KeirnAunon.Trial> trials =
        options.find("variable").isPresent() ? List.of() : KeirnAunon.trials(file);
    if (!trials.isEmpty()) {
      return KeirnAunon.open(file, trials, options);
    }
    if (options.find("part").isPresent()) {
      throw new RecordingException(
          file, "--part is for Keirn and Aunon's eegdata.mat; --variable picks a matrix");
    }
    MatFile mat = MatFile.read(file, (name, cell) -> true);
    Optional<MatValue> eeg =
        options.find("variable").isPresent() ? Optional.empty() : Eeglab.dataset(mat.variables());
    return mat.numbers()
        .into(
            numbers ->
                eeg.isPresent()
                    ? new Eeglab(file, eeg.get(), options).open(mat)
                    : other(file, mat, options));
  }

  private static Recording other(Path file, MatFile mat, ReadOptions options) {
    Map<String, MatValue> structures = FieldTrip.structures(mat.variables(), options);
    if (structures.size() > 1) {
      throw new RecordingException(
          file,
          "holds several FieldTrip structures; pick one with --variable: "
              + String.join(", ", structures.keySet()));
    }
    return structures.isEmpty()
        ? new MatMatrix(file, options).open(mat)
        : new FieldTrip(file, structures.values().iterator().next(), mat.numbers(), options).open();
  }

  @Override
  public List<Path> companions(Path file) {
    if (Companions.extension(file).equals(".mat")) {
      return List.of();
    }
    try {
      MatFile mat = MatFile.read(file, (name, cell) -> !cell);
      mat.numbers().close();
      return Eeglab.dataset(mat.variables())
          .flatMap(eeg -> Eeglab.dataFile(file, eeg, mat.variables(), unused -> {}))
          .stream()
          .toList();
    } catch (RecordingException unreadable) {
      // Opening the file will say what is wrong with it.
      return List.of();
    }
  }
}
