package org.eegflow.broker.internal;

/** A port, folder or setting of the broker that the user must correct. */
public final class BrokerSettingsException extends RuntimeException {
  BrokerSettingsException(String message) {
    super(message);
  }

  BrokerSettingsException(String message, Throwable cause) {
    super(message, cause);
  }
}
