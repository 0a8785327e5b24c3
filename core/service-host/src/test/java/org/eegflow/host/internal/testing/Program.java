package org.eegflow.host.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.testing.internal.TestData;

/** A process that a test started, with all that it prints kept in a file. */
public final class Program implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofMinutes(4);

  private final Process process;
  private final Path log;

  private Program(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  public static Program start(Path folder, Map<String, String> environment, List<?> command) {
    try {
      Path log = Files.createTempFile(folder, "output", ".log");
      ProcessBuilder builder = new ProcessBuilder(command.stream().map(Object::toString).toList());
      builder.environment().putAll(environment);
      return new Program(
          builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The {@code eegflow} command in a JVM that starts quickly and stays small. */
  public static Program eegflow(Path folder, Map<String, String> environment, Object... args) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                javaTool("java"),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx384m",
                "-cp",
                System.getProperty("java.class.path"),
                "org.eegflow.cli.internal.Main"));
    command.addAll(List.of(args));
    return start(folder, environment, command);
  }

  /** A service's own jar, as {@code mvn package} leaves it. */
  public static Program service(
      Path folder, Map<String, String> environment, String module, Object... args) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                javaTool("java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx256m",
                "-jar",
                TestData.project(module + "/target/" + module + ".jar")));
    command.addAll(List.of(args));
    return start(folder, environment, command);
  }

  /** Runs a program that must succeed, and returns what it printed. */
  public static String output(Path folder, Map<String, String> environment, Object... command) {
    try (Program program = start(folder, environment, List.of(command))) {
      assertThat(program.exitCode()).as(program.output()).isZero();
      return program.output();
    }
  }

  public static Path javaTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name);
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Program awaitOutput(String text) {
    await().atMost(PATIENCE).until(() -> !process.isAlive() || output().contains(text));
    assertThat(output()).contains(text);
    return this;
  }

  /** The address that a service prints, once it has. */
  public String url() {
    return awaitLine("https?://\\S+");
  }

  /** The first whole line that matches, once it has been printed. */
  public String awaitLine(String pattern) {
    Pattern line = Pattern.compile("(?m)^(" + pattern + ")\\R");
    await().atMost(PATIENCE).until(() -> !process.isAlive() || line.matcher(output()).find());
    Matcher found = line.matcher(output());
    assertThat(found.find()).as(this::output).isTrue();
    return found.group(1);
  }

  public long pid() {
    return process.pid();
  }

  public void requireAlive() {
    assertThat(process.isAlive()).as(this::output).isTrue();
  }

  public int exitCode() {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  /** Sends SIGTERM and returns the exit code. */
  public int terminate() {
    process.destroy();
    return exitCode();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly();
    exitCode();
  }
}
