package org.eegflow.messaging.internal.client;

import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeLogDirsOptions;
import org.apache.kafka.clients.admin.LogDirDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * The file system under one of Kafka's log folders.
 *
 * @param name where it is, for people
 */
public record Disk(String name, long total, long free) {
  private static final int TIMEOUT_MILLIS = 3_000;

  /**
   * The disks of the brokers that answer.
   *
   * @throws AuthorizationException without the right to describe the cluster
   */
  public static List<Disk> read(KafkaAccess kafka, Admin admin) {
    if (kafka.localData().isPresent()) {
      File folder = kafka.localData().get().toFile();
      return List.of(new Disk(folder.toString(), folder.getTotalSpace(), folder.getUsableSpace()));
    }
    Duration patience = Duration.ofMillis(2L * TIMEOUT_MILLIS);
    Collection<Node> brokers =
        GroupProgress.answer(
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MILLIS)).nodes(),
            patience);
    List<Disk> disks = new ArrayList<>();
    admin
        .describeLogDirs(
            brokers.stream().map(Node::id).toList(),
            new DescribeLogDirsOptions().timeoutMs(TIMEOUT_MILLIS))
        .descriptions()
        .forEach((broker, answer) -> disks.addAll(of(broker, answer, patience)));
    return disks;
  }

  private static List<Disk> of(
      int broker, KafkaFuture<Map<String, LogDirDescription>> answer, Duration patience) {
    try {
      return GroupProgress.answer(answer, patience).entrySet().stream()
          .filter(folder -> folder.getValue().totalBytes().orElse(0) > 0)
          .map(
              folder ->
                  new Disk(
                      folder.getKey() + " on broker " + broker,
                      folder.getValue().totalBytes().orElse(0),
                      folder.getValue().usableBytes().orElse(0)))
          .toList();
    } catch (AuthorizationException e) {
      throw e;
    } catch (KafkaException brokerIsDown) {
      return List.of();
    }
  }

  /** The room that is kept for the stages, which still have to answer the samples that are in. */
  public long reserve() {
    long twentieth = Math.max(64 * Sizes.MEGABYTE, Math.min(2 * Sizes.GIGABYTE, total / 20));
    return Math.min(total / 4, twentieth);
  }

  /** How much may still be written before samples are refused. */
  public long headroom() {
    return free - reserve();
  }

  public boolean isFull() {
    return headroom() < 0;
  }

  /** Whether it is time to warn. */
  public boolean isLow() {
    return free < Math.min(total / 2, 5 * reserve());
  }
}
