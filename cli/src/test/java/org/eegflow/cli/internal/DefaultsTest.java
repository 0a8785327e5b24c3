package org.eegflow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.eegflow.host.internal.command.Defaults;
import org.eegflow.messaging.internal.client.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class DefaultsTest {
  @TempDir Path folder;

  private String[] withFile(String text, String... args) throws IOException {
    Path file = Files.writeString(folder.resolve("eegflow.properties"), text);
    return Stream.concat(Stream.of(args), Stream.of("--config", file.toString()))
        .toArray(String[]::new);
  }

  private static int brokerPort(Map<String, String> environment, String... args) {
    CommandLine command = new CommandLine(new Main());
    Commands.named("broker").forEach(command::addSubcommand);
    command.setDefaultValueProvider(Defaults.of(args, environment));
    return command.parseArgs(args).subcommand().commandSpec().findOption("--port").getValue();
  }

  @Test
  void flagBeatsEnvironmentWhichBeatsFile() throws IOException {
    Map<String, String> environment = Map.of("EEGFLOW_PORT", "2");

    assertThat(brokerPort(environment, withFile("port=3", "broker", "--port", "1"))).isEqualTo(1);
    assertThat(brokerPort(environment, withFile("port=3", "broker"))).isEqualTo(2);
    assertThat(brokerPort(Map.of(), withFile("port=3", "broker"))).isEqualTo(3);
    assertThat(brokerPort(Map.of(), withFile("port=3\nbroker.port=4", "broker"))).isEqualTo(4);
    assertThat(brokerPort(Map.of("EEGFLOW_PORT", ""), "broker")).isEqualTo(9092);
  }

  @Test
  void unknownKeyIsAnError() throws IOException {
    Cli result = Cli.run((Object[]) withFile("kafak=localhost:9092", "status"));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("eegflow.properties: 'kafak' is no setting");
  }

  @Test
  void missingFileIsNamed() {
    Cli result = Cli.run("status", "--config", folder.resolve("absent"));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("absent: no such file");
  }

  @Test
  void helpShowsNoSecretFromTheFile() throws IOException {
    Cli result = Cli.run((Object[]) withFile("token=a-secret-of-some-length", "serve", "--help"));

    assertThat(result.out()).contains("--token").doesNotContain("a-secret");
  }

  @ParameterizedTest
  @CsvSource({"200ms,200", "1.5s,1500", "5,5000", "10m,600000", "12h,43200000", "7d,604800000"})
  void timesAreReadInTheirUnit(String text, long millis) {
    assertThat(Durations.parse(text)).isEqualTo(Duration.ofMillis(millis));
  }
}
