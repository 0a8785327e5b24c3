package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.testing.TestCluster;

/** The shared broker, and commands that run against it. */
public final class CliCluster extends TestCluster {
  public Cli cli(Object... args) {
    return Cli.run(Stream.concat(Stream.of(args), Stream.of("--kafka", kafka.hosts())).toArray());
  }

  public String succeed(Object... args) {
    Cli result = cli(args);
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out();
  }
}
