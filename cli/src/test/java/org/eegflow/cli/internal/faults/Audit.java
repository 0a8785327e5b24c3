package org.eegflow.cli.internal.faults;

import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;

/** A subscriber that reads the output topics from their start into a ledger. */
final class Audit implements AutoCloseable {
  private static final TopicNames TOPICS = TopicNames.DEFAULT;

  final Ledger ledger;

  private final Admin admin;
  private final Subscription predictions;
  private final Subscription episodes;
  private final Subscription letters;

  Audit(KafkaAccess kafka, Admin admin, Ledger ledger) {
    this.admin = admin;
    this.ledger = ledger;
    predictions = Subscription.fromStart(kafka, TOPICS.predictions());
    episodes = Subscription.fromStart(kafka, TOPICS.episodes());
    letters = Subscription.fromStart(kafka, TOPICS.deadLetters());
  }

  /** Checks what has come since the last call, and that these runs lack nothing. */
  void check(List<Feed.Run> answered) {
    letters.readTo(Topics.ends(admin, TOPICS.deadLetters()), DeadLetter.class, ledger::add);
    predictions.readTo(Topics.ends(admin, TOPICS.predictions()), Prediction.class, ledger::add);
    // The first release does not make this topic.
    if (Clients.await(admin.listTopics().names()).contains(TOPICS.episodes())) {
      episodes.readTo(Topics.ends(admin, TOPICS.episodes()), Episode.class, ledger::add);
    }
    answered.forEach(ledger::requireComplete);
    ledger.requireReports();
  }

  @Override
  public void close() {
    predictions.close();
    episodes.close();
    letters.close();
  }
}
