package org.eegflow.deployment.internal.catalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.jspecify.annotations.Nullable;

/** Every deployment up to some moment, and so which model answers which samples. */
public final class Catalog {
  public static final Catalog EMPTY = new Catalog(List.of());

  private final NavigableMap<Long, Deployment> byGeneration = new TreeMap<>();
  private final Map<Slot, Deque<Deployment>> newestFirst = new LinkedHashMap<>();
  private final List<String> names;

  public Catalog(Collection<Deployment> deployments) {
    deployments.forEach(deployment -> byGeneration.put(deployment.getGeneration(), deployment));
    for (Deployment deployment : byGeneration.values()) {
      newestFirst
          .computeIfAbsent(Slot.of(deployment), key -> new ArrayDeque<>())
          .addFirst(deployment);
    }
    names =
        newestFirst.keySet().stream().map(Slot::name).filter(Objects::nonNull).distinct().toList();
  }

  /** What {@code eeg.models} holds now; a {@link CatalogReader} follows it. */
  public static Catalog read(KafkaAccess kafka) {
    try (CatalogReader reader = new CatalogReader(kafka)) {
      return reader.refresh();
    }
  }

  /** The same, but empty on a cluster that eegflow has never used; it creates no topic. */
  public static Catalog readIfPresent(KafkaAccess kafka) {
    try (Admin admin = kafka.admin()) {
      return Clients.await(admin.listTopics().names()).contains(kafka.topics().models())
          ? read(kafka)
          : EMPTY;
    }
  }

  /** Creates the fixed topics, and gives the stages' topics too a retention that the user set. */
  public static void ensureTopics(KafkaAccess kafka) {
    List<String> outputs =
        !kafka.overridesRetention()
            ? List.of()
            : readIfPresent(kafka).history().stream()
                .flatMap(each -> each.getStages().stream())
                .map(DeployedStage::getOutputTopic)
                .toList();
    Topics.ensure(kafka, outputs);
  }

  /** This catalog after one more change. */
  public Catalog with(Deployment next) {
    return new Catalog(Stream.concat(history().stream(), Stream.of(next)).toList());
  }

  /** Every change, oldest first, with undeployments, whose model is null. */
  public List<Deployment> history() {
    return List.copyOf(byGeneration.values());
  }

  /** The number of the latest change; 0 before the first. */
  public long generation() {
    return byGeneration.isEmpty() ? 0 : byGeneration.lastKey();
  }

  public Optional<Deployment> find(long generation) {
    return Optional.ofNullable(byGeneration.get(generation));
  }

  /** The deployments that answer new samples: at most one for each {@link Slot}. */
  public List<Deployment> active() {
    return newestFirst.values().stream()
        .map(Deque::getFirst)
        .filter(deployment -> deployment.getModel() != null)
        .toList();
  }

  /** The active deployments, and those that were replaced but still have windows to answer. */
  public List<Deployment> running() {
    return byGeneration.values().stream()
        .filter(deployment -> deployment.getModel() != null && !deployment.getRetired())
        .toList();
  }

  /** The stages of the running deployments, each once. */
  public List<DeployedStage> stages() {
    Map<String, DeployedStage> byGroup = new LinkedHashMap<>();
    running()
        .forEach(each -> each.getStages().forEach(stage -> byGroup.put(stage.getGroup(), stage)));
    return List.copyOf(byGroup.values());
  }

  /** The latest change of exactly this slot. */
  public Optional<Deployment> latest(Slot slot) {
    return changes(slot).stream().findFirst();
  }

  /** The deployment that held a change's slot until then. */
  public Optional<Deployment> replacedBy(Deployment change) {
    return changes(Slot.of(change)).stream()
        .filter(each -> each.getGeneration() < change.getGeneration())
        .findFirst()
        .filter(each -> each.getModel() != null);
  }

  /**
   * The deployment of one name that answers a subject's block at this place in {@code eeg.samples}.
   */
  public Optional<Deployment> route(int partition, long offset, Slot slot) {
    return inForce(partition, offset, slot)
        .or(() -> inForce(partition, offset, new Slot(slot.name(), null)));
  }

  /** All the deployments that answer it: the unnamed one first, and then one for each name. */
  public List<Deployment> routes(int partition, long offset, @Nullable String subject) {
    List<Deployment> routes = new ArrayList<>();
    route(partition, offset, new Slot(null, subject)).ifPresent(routes::add);
    for (String name : names) {
      route(partition, offset, new Slot(name, subject)).ifPresent(routes::add);
    }
    return routes;
  }

  private Optional<Deployment> inForce(int partition, long offset, Slot slot) {
    for (Deployment change : changes(slot)) {
      if (Topics.offsetIn(change.getSwitchOffsets(), partition) <= offset) {
        return change.getModel() == null ? Optional.empty() : Optional.of(change);
      }
    }
    return Optional.empty();
  }

  /** Every change of a slot, newest first. */
  public Collection<Deployment> changes(Slot slot) {
    Collection<Deployment> changes = newestFirst.get(slot);
    return changes == null ? List.of() : Collections.unmodifiableCollection(changes);
  }

  /** The id of the stage that feeds one of a deployment's stages; empty for a window stage. */
  public static String upstreamId(Deployment deployment, DeployedStage stage) {
    for (DeployedStage each : deployment.getStages()) {
      if (each.getGroup().equals(stage.getUpstream())) {
        return each.getId();
      }
    }
    return "";
  }

  /** Whether a deployment's windows pass through the stage with this group. */
  public static boolean uses(Deployment deployment, String group) {
    for (DeployedStage stage : deployment.getStages()) {
      if (stage.getGroup().equals(group)) {
        return true;
      }
    }
    return false;
  }
}
