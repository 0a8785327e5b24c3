package org.eegflow.recordings.internal;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Function;
import java.util.zip.ZipException;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.jspecify.annotations.Nullable;

/** A file's bytes, unpacked if it is gzipped. Any number of readers may share one. */
public final class InputFile implements AutoCloseable {
  private final Path path;
  private final FileChannel channel;
  private final long size;

  /** Writes the bytes of a scratch file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private InputFile(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    size = channel.size();
  }

  /** Opens the file for reading in order. */
  public static InputStream stream(Path file) {
    try {
      boolean gzipped = isGzipped(file);
      InputStream in = Files.newInputStream(file);
      try {
        return new BufferedInputStream(gzipped ? new Gunzip(file, in) : in);
      } catch (EOFException | ZipException e) {
        in.close();
        throw Gunzip.damaged(file, e);
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Opens the file for reading at any position. */
  public static InputFile open(Path file) {
    try {
      if (!isGzipped(file)) {
        return new InputFile(file, FileChannel.open(file));
      }
      try (InputStream in = stream(file)) {
        return scratch(file, in::transferTo);
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Opens a recording that keeps the file open; the file is closed if that fails. */
  public Recording into(Function<InputFile, Recording> reader) {
    try {
      return reader.apply(this);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** A temporary file, deleted even after a crash. Errors name {@code file} instead. */
  public static InputFile scratch(Path file, Content content) throws IOException {
    FileChannel channel = deletedOnClose(Files.createTempFile("eegflow", null));
    try {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.writeTo(out);
      out.flush();
      return new InputFile(file, channel.position(0));
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  public static FileChannel deletedOnClose(Path temporary) throws IOException {
    return FileChannel.open(
        temporary,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  static boolean isGzipped(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new RecordingException(
          file, Files.isDirectory(file) ? "this is a folder, not a file" : "not a regular file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(3), new byte[] {0x1f, (byte) 0x8b, 8});
    }
  }

  /** The exception that tells a user why the file could not be read. */
  public static RecordingException failure(Path file, @Nullable IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new RecordingException(file, "no such file or folder", cause);
    }
    if (cause instanceof AccessDeniedException) {
      return new RecordingException(file, "permission denied", cause);
    }
    String why = cause == null ? null : cause.getMessage();
    return new RecordingException(
        file, why == null ? "cannot be read" : "cannot be read: " + why, cause);
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  public FileChannel channel() {
    return channel;
  }

  /** These bytes, little-endian. Nothing is allocated unless the file holds them. */
  public ByteBuffer read(long position, int length) {
    if (position < 0 || length < 0 || position > size - length) {
      throw endsEarly(position + length);
    }
    byte[] bytes = new byte[length];
    read(position, bytes, length);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Fills the start of the array. */
  public void read(long position, byte[] into, int length) {
    ByteBuffer buffer = ByteBuffer.wrap(into, 0, length);
    try {
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, position + buffer.position()) < 0) {
          throw endsEarly(position + length);
        }
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Refuses a file that is shorter than its header. */
  public void requireHeader(long bytes) {
    if (size < bytes) {
      throw new RecordingException(
          path, "truncated: the header takes " + bytes + " bytes but the file has " + size);
    }
  }

  private RecordingException endsEarly(long needed) {
    return new RecordingException(path, "truncated: the file ends before byte " + needed);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(path, e);
    }
  }
}
