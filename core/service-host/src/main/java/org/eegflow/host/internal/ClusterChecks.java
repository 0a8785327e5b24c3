package org.eegflow.host.internal;

import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.doctor.Doctor;
import org.eegflow.deployment.internal.doctor.Finding;
import org.eegflow.deployment.internal.doctor.Finding.Check;
import org.eegflow.deployment.internal.doctor.Finding.Severity;
import org.eegflow.deployment.internal.doctor.Role;
import org.eegflow.messaging.internal.Printable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the checks of {@code doctor} at the start and then each minute. A service logs and exports
 * what they find, and goes on: to stop would end the predictions that still work.
 */
final class ClusterChecks extends ServiceRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterChecks.class);

  private final Role role;
  private volatile List<Finding> findings = List.of();

  ClusterChecks(Role role) {
    this.role = role;
  }

  @Override
  public void configure() {
    Admin admin = host().kafka().admin();
    host().onStop(() -> admin.close(Duration.ZERO));
    for (Check check : Check.values()) {
      for (Severity severity : List.of(Severity.ERROR, Severity.WARNING)) {
        Gauge.builder("eegflow.cluster.findings", () -> count(check, severity))
            .description("What doctor finds")
            .tag("check", check.name().toLowerCase(Locale.ROOT))
            .tag("level", severity.name().toLowerCase(Locale.ROOT))
            .register(host().meters());
      }
    }
    Doctor doctor = new Doctor(host().kafka(), admin, InstantSource.system());
    nowAndEvery(
        Duration.ofMinutes(1),
        "checking the cluster",
        () -> report(doctor.examine(role, List.of())));
  }

  private long count(Check check, Severity severity) {
    return findings.stream()
        .filter(each -> each.check() == check && each.severity() == severity)
        .count();
  }

  private void report(List<Finding> latest) {
    if (host().isStopping()) {
      return;
    }
    for (Finding finding : latest) {
      if (!findings.contains(finding)) {
        String message = Printable.of(finding.message());
        switch (finding.severity()) {
          case ERROR -> LOG.error("{}", message);
          case WARNING -> LOG.warn("{}", message);
          default -> LOG.info("{}", message);
        }
      }
    }
    findings = latest;
  }
}
