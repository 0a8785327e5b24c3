package org.eegflow.recordings.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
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
  private static final List<RecordingFormat> ALL =
      ServiceLoader.load(RecordingFormat.class, Formats.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(Formats::isLastResort))
          .toList();

  private Formats() {}

  public static Recording open(Path file, ReadOptions options) {
    RecordingFormat format = folderFormat(file).orElseGet(() -> fileFormat(file));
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

  private static RecordingFormat fileFormat(Path file) {
    byte[] head = head(file);
    if (head.length == 0) {
      throw new RecordingException(file, "the file is empty");
    }
    RecordingFormat format = find(head);
    if (format == null || isLastResort(format)) {
      UnsupportedFormats.refuse(file, head, format != null);
      refusePart(file);
    }
    if (format == null) {
      throw new RecordingException(file, "not a recording in any known format");
    }
    return format;
  }

  private static Optional<RecordingFormat> folderFormat(Path path) {
    return ALL.stream()
        .filter(each -> each instanceof BuiltInFormat builtIn && builtIn.recognizesFolder(path))
        .findFirst();
  }

  /** Whether this is a folder that is one recording, and so is treated as a file is. */
  public static boolean isFolderRecording(Path path) {
    return folderFormat(path).isPresent();
  }

  /** Whether this is a folder in which to look for recordings. */
  public static boolean isPlainFolder(Path path) {
    return Files.isDirectory(path) && !isFolderRecording(path);
  }

  /** The other files that a recording needs, whether or not they exist yet. */
  public static List<Path> companions(Path file) {
    if (isFolderRecording(file)) {
      return List.of();
    }
    return find(head(file)) instanceof BuiltInFormat format ? format.companions(file) : List.of();
  }

  /** When the recording began, if its file says. It identifies a patient: ask only on request. */
  public static Optional<Instant> startTime(Path file) {
    return !isFolderRecording(file) && find(head(file)) instanceof BuiltInFormat format
        ? format.startTime(file)
        : Optional.empty();
  }

  /** Whether the file has a format's signature; plain text has none. */
  public static boolean hasSignature(Path file) {
    if (isFolderRecording(file)) {
      return true;
    }
    RecordingFormat format = find(head(file));
    return format != null && !isLastResort(format);
  }

  /** False for a file that only holds the samples or markers of another, such as a .vmrk. */
  public static boolean isRecording(Path file) {
    if (isFolderRecording(file)) {
      return true;
    }
    RecordingFormat format = find(head(file));
    if (format != null && !isLastResort(format)) {
      return !(format instanceof BuiltInFormat builtIn) || builtIn.startsRecording(file);
    }
    return headerExtension(file) == null;
  }

  private static @Nullable String headerExtension(Path file) {
    String extension = Companions.extension(file);
    for (RecordingFormat format : ALL) {
      if (format instanceof BuiltInFormat builtIn && builtIn.headerExtension(file).isPresent()) {
        return builtIn.headerExtension(file).orElseThrow();
      }
    }
    if (extension.equals(".dat") || extension.equals(".seg")) {
      return Stream.of(".vhdr", ".set", ".lay")
          .filter(header -> Files.exists(Companions.locate(file, null, header, unused -> {})))
          .findFirst()
          .orElse(null);
    }
    return HEADER_BY_COMPANION.get(extension);
  }

  private static void refusePart(Path file) {
    if (FileNames.name(file).matches("signal\\d+\\.bin")) {
      throw new RecordingException(
          file, "this is only a part of a recording; give its .mff folder instead");
    }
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
