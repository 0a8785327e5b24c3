package org.eegflow.host.internal;

import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.health.AbstractHealthCheck;

/** A condition of {@code /ready}, as a Camel health check. */
final class ReadinessCheck extends AbstractHealthCheck {
  private final BooleanSupplier condition;

  ReadinessCheck(String name, BooleanSupplier condition) {
    super("eegflow", name);
    this.condition = condition;
  }

  @Override
  protected void doCall(HealthCheckResultBuilder result, Map<String, Object> options) {
    result.state(condition.getAsBoolean() ? HealthCheck.State.UP : HealthCheck.State.DOWN);
  }
}
