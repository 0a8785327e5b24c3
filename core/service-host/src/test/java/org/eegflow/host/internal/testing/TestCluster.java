package org.eegflow.host.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.core.ConditionFactory;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Messages;

/** The shared broker, wiped, with the hosts that a test starts and what they have put out. */
public class TestCluster implements AutoCloseable {
  public final KafkaAccess kafka;
  public final Admin admin;
  private final KafkaProducer<byte[], byte[]> producer;
  private final List<ServiceHost> hosts = new ArrayList<>();

  public TestCluster() {
    this(TestBroker.fresh());
  }

  /** On a broker of the test's own. */
  public TestCluster(KafkaAccess kafka) {
    this.kafka = kafka;
    admin = kafka.admin();
    producer = Clients.producer(kafka);
    Topics.ensure(kafka);
  }

  public static ConditionFactory patiently() {
    return await()
        .atMost(Duration.ofMinutes(2))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .pollInSameThread();
  }

  /** The rows of a table of predictions, without the header. */
  public static List<String> rows(String csv) {
    assertThat(csv).startsWith("recording,classifier,start,end,label,score\n");
    return csv.lines().skip(1).sorted().toList();
  }

  public static List<String> rows(List<Prediction> predictions) {
    return rows(csv(predictions));
  }

  public static String csv(List<Prediction> predictions) {
    StringWriter out = new StringWriter();
    predictions.forEach(new PredictionCsv(out)::write);
    return out.toString();
  }

  public ServiceHost start(List<? extends ServiceRoutes> parts) {
    ServiceHost host = ServiceHost.start("test", kafka, null, parts);
    hosts.add(host);
    return host;
  }

  /** Starts a service's jar on this broker. */
  public Program startJar(Path folder, String module) {
    return Program.service(
            folder, Map.of(), module, "--kafka", kafka.hosts(), "--kafka-timeout=2m", "--port=0")
        .awaitOutput("is running");
  }

  public void stop(ServiceHost host) {
    hosts.remove(host);
    host.close();
  }

  /** Writes messages of the recording "bed", as the stage before would. */
  public void write(String topic, List<? extends SpecificRecord> messages) {
    sendRecords(
        messages.stream()
            .map(
                message ->
                    new ProducerRecord<>(topic, "bed".getBytes(UTF_8), Messages.encode(message)))
            .toList());
  }

  public void send(List<SampleBlock> blocks) {
    sendRecords(
        blocks.stream()
            .map(block -> sample(block.getRecording(), Messages.encode(block)))
            .toList());
  }

  public static ProducerRecord<byte[], byte[]> sample(String key, byte[] value) {
    return new ProducerRecord<>(TopicNames.DEFAULT.samples(), key.getBytes(UTF_8), value);
  }

  public void sendRecords(List<ProducerRecord<byte[], byte[]>> records) {
    Clients.sendAll(producer, records);
  }

  /** Waits until every running stage has answered all that has been sent. */
  public void drain() {
    drain(Catalog.read(kafka).stages());
  }

  public void drain(List<DeployedStage> stages) {
    Drain drain = new Drain(admin, stages);
    patiently().until(drain::isDone);
  }

  public <T extends SpecificRecord> List<T> read(String topic, Class<T> type) {
    return read(kafka, admin, topic, type);
  }

  public static <T> List<T> read(KafkaAccess kafka, Admin admin, String topic, Class<T> type) {
    List<T> all = new ArrayList<>();
    try (Subscription subscription = Subscription.fromStart(kafka, topic)) {
      subscription.readTo(Topics.ends(admin, topic), type, all::add);
    }
    return all;
  }

  public List<Prediction> predictions() {
    return read(TopicNames.DEFAULT.predictions(), Prediction.class);
  }

  public List<DeadLetter> letters() {
    return read(TopicNames.DEFAULT.deadLetters(), DeadLetter.class);
  }

  public List<String> groups() {
    return Clients.await(admin.listGroups().all()).stream().map(GroupListing::groupId).toList();
  }

  public Collection<MemberDescription> members(String group) {
    return Clients.await(admin.describeConsumerGroups(List.of(group)).all()).get(group).members();
  }

  @Override
  public void close() {
    hosts.forEach(ServiceHost::close);
    producer.close();
    admin.close();
  }
}
