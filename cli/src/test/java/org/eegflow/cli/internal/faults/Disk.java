package org.eegflow.cli.internal.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** A broker's disk: a tmpfs, which can fill up or forget what was written last. */
record Disk(Path root) {
  /** A limit only; a tmpfs takes no more memory than its files. */
  private static final String SIZE = "16g";

  void mount() {
    Shell.run("mkdir -p '%1$s'; mount -t tmpfs -o size=%2$s tmpfs '%1$s'", root, SIZE);
  }

  /** Shrinks the disk to little more than it holds, and writes until nothing more fits. */
  void fill() {
    Shell.run(
        """
        cd '%s'
        mount -o remount,size=$(($(df -k --output=used . | tail -1) + 8192))k "$PWD"
        LC_ALL=C dd if=/dev/zero of=ballast bs=4k count=16k 2>&1 | grep 'No space left'
        """,
        root);
  }

  void makeRoom() {
    Shell.run("rm '%1$s/ballast'; mount -o remount,size=%2$s '%1$s'", root, SIZE);
  }

  /** The newest segment of each partition whose folder, {@code TOPIC-N}, is wanted. */
  List<Path> newestSegments(Predicate<String> wanted) {
    return list(root.resolve("kafka")).stream()
        .filter(Files::isDirectory)
        .filter(partition -> wanted.test(partition.getFileName().toString()))
        .flatMap(
            partition ->
                list(partition).stream()
                    .filter(file -> file.toString().endsWith(".log"))
                    .max(Path::compareTo)
                    .stream())
        .toList();
  }

  /** Cuts a file to the size that follows from its present one, and returns the bytes lost. */
  static long truncate(Path segment, ToLongFunction<Long> newSize) {
    try (FileChannel file = FileChannel.open(segment, StandardOpenOption.WRITE)) {
      long before = file.size();
      file.truncate(newSize.applyAsLong(before));
      return before - file.size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
