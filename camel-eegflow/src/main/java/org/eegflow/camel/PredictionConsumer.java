package org.eegflow.camel;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.eegflow.client.EegflowClient;
import org.eegflow.client.PredictionSubscription;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;

/**
 * Hands predictions to a route one at a time. A prediction whose exchange fails is not committed,
 * and is delivered again before any later one of its recording.
 */
final class PredictionConsumer extends DefaultConsumer {
  private static final Duration POLL = Duration.ofMillis(200);

  private final EegflowEndpoint endpoint;
  private volatile CountDownLatch stopping = new CountDownLatch(0);
  private @Nullable ExecutorService thread;

  /** Tells the subscription that a prediction was not handled. The cause is already reported. */
  private static final class NotHandled extends RuntimeException {}

  PredictionConsumer(EegflowEndpoint endpoint, Processor processor) {
    super(endpoint, processor);
    this.endpoint = endpoint;
  }

  /** Subscribes here, so that a started route misses nothing that is predicted afterwards. */
  @Override
  protected void doStart() throws Exception {
    super.doStart();
    String group = endpoint.getGroup();
    PredictionSubscription subscription;
    try (EegflowClient client = endpoint.connect()) {
      subscription =
          group == null
              ? client.subscribe(endpoint.getStart())
              : client.subscribe(group, endpoint.getStart());
    }
    CountDownLatch stop = new CountDownLatch(1);
    stopping = stop;
    thread =
        endpoint
            .getCamelContext()
            .getExecutorServiceManager()
            .newSingleThreadExecutor(this, "eegflow-predictions");
    thread.execute(() -> consume(subscription, stop));
  }

  private void consume(PredictionSubscription subscription, CountDownLatch stop) {
    try (subscription) {
      long pause = 0;
      while (!stop.await(pause, TimeUnit.MILLISECONDS)) {
        pause = poll(subscription, stop) ? 0 : endpoint.getRetryDelay();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean poll(PredictionSubscription subscription, CountDownLatch stop) {
    try {
      subscription.poll(
          POLL,
          prediction -> {
            if (stop.getCount() == 0 || !deliver(prediction)) {
              throw new NotHandled();
            }
          });
      return true;
    } catch (NotHandled e) {
      return false;
    } catch (RuntimeException e) {
      getExceptionHandler().handleException("Cannot read predictions; trying again", e);
      return false;
    }
  }

  private boolean deliver(Prediction prediction) {
    Exchange exchange = createExchange(false);
    try {
      Message message = exchange.getIn();
      message.setBody(prediction);
      message.setHeader(EegflowHeaders.RECORDING, prediction.getRecording());
      message.setHeader(EegflowHeaders.SUBJECT, prediction.getSubject());
      message.setHeader(EegflowHeaders.CLASSIFIER, prediction.getClassifier());
      message.setHeader(EegflowHeaders.NAME, prediction.getName());
      message.setHeader(EegflowHeaders.LABEL, prediction.getLabel());
      try {
        getProcessor().process(exchange);
      } catch (Exception | Error e) {
        // An Error that ended this thread would leave a route that looks started and is not.
        exchange.setException(e);
      }
      if (exchange.getException() != null) {
        endpoint.warn(
            "a prediction of %s will be delivered again: %s"
                .formatted(prediction.getRecording(), exchange.getException()));
      }
      return !exchange.isFailed() && !exchange.isRollbackOnly() && !exchange.isRollbackOnlyLast();
    } finally {
      releaseExchange(exchange, false);
    }
  }

  /** Lets the exchange in flight end, and be committed. */
  @Override
  protected void doStop() throws Exception {
    stopping.countDown();
    if (thread != null) {
      endpoint.getCamelContext().getExecutorServiceManager().shutdownGraceful(thread);
      thread = null;
    }
    super.doStop();
  }
}
