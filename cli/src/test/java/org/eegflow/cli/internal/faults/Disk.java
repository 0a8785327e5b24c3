package org.eegflow.cli.internal.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/** A broker's disk: a tmpfs, which can fill up or forget what was written last. */
record Disk(Path root) {
  /** A limit only; a tmpfs takes no more memory than its files. */
  private static final String SIZE = "64g";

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

  /** Cuts so many bytes off each partition, but not off the controller's log. Returns the sum. */
  long loseTails(int bytes) {
    long lost = 0;
    for (Path partition : list(root.resolve("kafka"))) {
      if (Files.isDirectory(partition) && !partition.endsWith("__cluster_metadata-0")) {
        for (Path segment : segmentsFromNewest(partition).stream().limit(1).toList()) {
          long size = segment.toFile().length();
          truncate(segment, Math.max(0, size - bytes));
          lost += Math.min(size, bytes);
        }
      }
    }
    return lost;
  }

  /** Makes a partition end before this offset, which must be the first of a batch. */
  void loseFrom(TopicPartition partition, long offset) {
    for (Path segment : segmentsFromNewest(root.resolve("kafka").resolve(partition.toString()))) {
      String base = segment.getFileName().toString().replace(".log", "");
      if (Long.parseLong(base) <= offset) {
        truncate(segment, positionOf(segment, offset));
        return;
      }
      Shell.run("rm '%s'.*", segment.resolveSibling(base));
    }
  }

  /** A batch starts with its first offset, in 8 bytes, and the length of its rest, in 4. */
  private static int positionOf(Path segment, long offset) {
    try {
      ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(segment));
      int position = 0;
      while (position < log.limit() && log.getLong(position) < offset) {
        position += Long.BYTES + Integer.BYTES + log.getInt(position + Long.BYTES);
      }
      return position;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> segmentsFromNewest(Path partition) {
    return list(partition).stream()
        .filter(file -> file.toString().endsWith(".log"))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private static void truncate(Path segment, long size) {
    try (FileChannel file = FileChannel.open(segment, StandardOpenOption.WRITE)) {
      file.truncate(size);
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
