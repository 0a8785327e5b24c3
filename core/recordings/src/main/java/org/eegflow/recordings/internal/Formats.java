package org.eegflow.recordings.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.RecordingFormat;
import org.jspecify.annotations.Nullable;

/** Tells which format a file is in. */
public final class Formats {
  private static final int HEAD_BYTES = 4096;
  private static final Map<String, String> HEADER_BY_COMPANION =
      Map.of(".eeg", ".vhdr", ".vmrk", ".vhdr", ".amrk", ".ahdr", ".fdt", ".set");
  private static final Map<Pattern, String> UNSUPPORTED =
      Map.of(
          Pattern.compile("(?s)(RIFF|RF64).{4,8}CNT "), "an ANT Neuro file, not a Neuroscan one",
          Pattern.compile("(EEG-[12]\\d00|QI-403A|DAE-2100)"), "a Nihon Kohden file",
          Pattern.compile("\0\0\0d\0\0\0\u001f"), "a FIF file",
          Pattern.compile("PK\3\4"), "a zip archive or a spreadsheet");
  private static final List<RecordingFormat> ALL =
      ServiceLoader.load(RecordingFormat.class, Formats.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(Formats::isLastResort))
          .toList();

  private Formats() {}

  public static Recording open(Path file, ReadOptions options) {
    byte[] head = head(file);
    if (head.length == 0) {
      throw new RecordingException(file, "the file is empty");
    }
    RecordingFormat format = find(head);
    if (format == null || isLastResort(format)) {
      refuseWhatIsKnownNotToWork(file, head);
    }
    if (format == null) {
      throw new RecordingException(file, "not a recording in any known format");
    }
    try {
      return format instanceof BuiltInFormat || !InputFile.isGzipped(file)
          ? format.open(file, options)
          : openUnpacked(format, file, options);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    } catch (UncheckedIOException e) {
      throw InputFile.failure(file, e.getCause());
    }
  }

  /** The other files that a recording needs, whether or not they exist yet. */
  public static List<Path> companions(Path file) {
    return find(head(file)) instanceof BuiltInFormat format ? format.companions(file) : List.of();
  }

  /** Whether the file has a format's signature; plain text has none. */
  public static boolean hasSignature(Path file) {
    RecordingFormat format = find(head(file));
    return format != null && !isLastResort(format);
  }

  /** False for a file that only holds the samples or markers of another, such as a .vmrk. */
  public static boolean isRecording(Path file) {
    return headerExtension(file) == null || hasSignature(file);
  }

  private static @Nullable String headerExtension(Path file) {
    String extension = Companions.extension(file);
    if (extension.equals(".dat") || extension.equals(".seg")) {
      return Stream.of(".vhdr", ".set")
          .filter(header -> Files.exists(Companions.locate(file, null, header, unused -> {})))
          .findFirst()
          .orElse(null);
    }
    return HEADER_BY_COMPANION.get(extension);
  }

  private static void refuseWhatIsKnownNotToWork(Path file, byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    UNSUPPORTED.forEach(
        (signature, what) -> {
          if (signature.matcher(start).lookingAt()) {
            throw new RecordingException(
                file, "this is " + what + ", which is not supported; export it as EDF or CSV");
          }
        });
    String header = headerExtension(file);
    if (header != null) {
      throw new RecordingException(
          file, "this is only a part of a recording; give the " + header + " file instead");
    }
  }

  /** Formats from plugins know nothing of gzip, so they get an unpacked copy. */
  private static Recording openUnpacked(RecordingFormat format, Path file, ReadOptions options)
      throws IOException {
    Path folder = Files.createTempDirectory("eegflow");
    Path copy = folder.resolve(Companions.baseName(file) + Companions.extension(file));
    Runnable delete =
        () -> {
          copy.toFile().delete();
          folder.toFile().delete();
        };
    try (InputStream in = InputFile.stream(file)) {
      Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
      Recording inner = format.open(copy, options);
      Runnable close =
          () -> {
            inner.close();
            delete.run();
          };
      return new OpenRecording(
          inner.format(),
          inner.channels(),
          inner.events(),
          inner.segments(),
          inner.warnings(),
          inner::read,
          close);
    } catch (IOException | RuntimeException e) {
      delete.run();
      throw e;
    }
  }

  private static byte[] head(Path file) {
    try (InputStream in = InputFile.stream(file)) {
      return in.readNBytes(HEAD_BYTES);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private static @Nullable RecordingFormat find(byte[] head) {
    return ALL.stream().filter(format -> format.recognizes(head)).findFirst().orElse(null);
  }

  private static boolean isLastResort(RecordingFormat format) {
    return format instanceof BuiltInFormat builtIn && builtIn.lastResort();
  }
}
