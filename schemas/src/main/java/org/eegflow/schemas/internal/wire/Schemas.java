package org.eegflow.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.eegflow.schemas.Checkpoint;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Fragment;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.WindowFeatures;

/** The schemas of this release and of the releases before it. */
public final class Schemas {
  private static final String RELEASED = "/org/eegflow/schemas/released.jsonl";

  private static final List<Schema> CURRENT =
      List.of(
          SampleBlock.getClassSchema(),
          Switch.getClassSchema(),
          SampleWindow.getClassSchema(),
          WindowFeatures.getClassSchema(),
          RunEnd.getClassSchema(),
          Prediction.getClassSchema(),
          DeadLetter.getClassSchema(),
          Fragment.getClassSchema(),
          Deployment.getClassSchema(),
          Checkpoint.getClassSchema(),
          Episode.getClassSchema());

  private Schemas() {}

  /** Every message type. */
  public static List<Schema> current() {
    return CURRENT;
  }

  /** Whether this is a version, of any release, of a message type that this release has. */
  public static boolean isMessage(Schema schema) {
    return CURRENT.stream().anyMatch(each -> each.getFullName().equals(schema.getFullName()));
  }

  /** The frozen copy of each schema that a release has written. */
  public static List<Schema> released() {
    try (InputStream in = Objects.requireNonNull(SampleBlock.class.getResourceAsStream(RELEASED))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> new Schema.Parser().parse(line))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The CRC-64-AVRO fingerprint that a message's header carries. */
  public static long fingerprint(Schema schema) {
    return SchemaNormalization.parsingFingerprint64(schema);
  }

  /** A fingerprint's eight bytes in hexadecimal, in the order of the header. */
  public static String hex(long fingerprint) {
    return HexFormat.of().toHexDigits(Long.reverseBytes(fingerprint));
  }
}
