package org.eegflow.pipeline.internal.model;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.recordings.internal.AtomicFile;

/**
 * The model file: eight magic bytes, a version, the count of parts, each part after its length, and
 * the SHA-256 of all that. Numbers are big-endian and of 32 bits. The first part describes the
 * model, and each further one is a {@link Stage}. Nothing in it is code.
 */
public final class ModelFile {
  private static final byte[] MAGIC = "EEGFLOWM".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;
  private static final long LARGEST = Integer.MAX_VALUE - 8;

  private ModelFile() {}

  /** Whether the file starts as a model does. */
  public static boolean recognizes(Path file) {
    if (Files.isDirectory(file)) {
      throw new PipelineException(file + ": is a folder, not a pipeline or model file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Model read(Path file) {
    if (!recognizes(file)) {
      throw new PipelineException(file + ": not a model file; 'eegflow train' writes one");
    }
    try {
      if (Files.size(file) > LARGEST) {
        throw new PipelineException(file + ": a model file holds at most 2 GB");
      }
      return parse(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (BufferUnderflowException e) {
      throw new PipelineException(file + ": " + damaged().getMessage());
    } catch (MethodException e) {
      throw new PipelineException(file + ": " + e.getMessage());
    }
  }

  public static void write(Model model, Path file) {
    AtomicFile.write(
        file,
        target -> {
          MessageDigest checksum = Digest.start();
          DataOutputStream out = new DataOutputStream(new DigestOutputStream(target, checksum));
          out.write(MAGIC);
          out.writeInt(VERSION);
          out.writeInt(1 + model.stages().size());
          writePart(out, description(model).toBytes());
          for (Stage stage : model.stages()) {
            writePart(out, stage.toBytes());
          }
          if (out.size() > LARGEST - Digest.LENGTH) {
            throw new PipelineException(file + ": a model file holds at most 2 GB");
          }
          target.write(checksum.digest());
        });
  }

  private static State description(Model model) {
    return State.builder()
        .put("pipeline", model.pipeline())
        .putTexts("classes", model.classes())
        .putTexts("recordings", model.trainingRecordings())
        .putTexts("subjects", model.trainingSubjects())
        .build();
  }

  private static void writePart(DataOutputStream out, byte[] part) throws IOException {
    out.writeInt(part.length);
    out.write(part);
  }

  private static Model parse(byte[] bytes) {
    int end = bytes.length - Digest.LENGTH;
    if (end < MAGIC.length) {
      throw damaged();
    }
    MessageDigest checksum = Digest.start();
    checksum.update(bytes, 0, end);
    if (!Arrays.equals(checksum.digest(), Arrays.copyOfRange(bytes, end, bytes.length))) {
      throw damaged();
    }
    ByteBuffer in = ByteBuffer.wrap(bytes, MAGIC.length, end - MAGIC.length);
    int version = in.getInt();
    if (version != VERSION) {
      throw new MethodException(
          "the model has format version " + version + "; this release reads version " + VERSION);
    }
    int parts = in.getInt();
    State description = State.fromBytes(readPart(in));
    List<Stage> stages = new ArrayList<>();
    for (int i = 1; i < parts; i++) {
      stages.add(Stage.fromBytes(readPart(in)));
    }
    return new Model(
        description.text("pipeline"),
        description.texts("classes"),
        stages,
        description.texts("recordings"),
        description.texts("subjects"));
  }

  private static byte[] readPart(ByteBuffer in) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw damaged();
    }
    byte[] part = new byte[length];
    in.get(part);
    return part;
  }

  private static MethodException damaged() {
    return new MethodException("the model file is damaged or cut short; copy or train it again");
  }
}
