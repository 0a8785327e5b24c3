package org.eegflow.cli.internal.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.host.internal.testing.Program;

/** Every host is this machine, which needs no root. */
final class LoopbackHosts implements Hosts {
  private final Path folder;
  private final Map<String, Integer> ports = new HashMap<>();

  LoopbackHosts(Path folder) {
    this.folder = folder;
  }

  @Override
  public String address(String host) {
    return "127.0.0.1";
  }

  @Override
  public int port(String host, int usual) {
    return ports.computeIfAbsent(host + ":" + usual, key -> unusedPort());
  }

  private int unusedPort() {
    try {
      int port = Program.freePort();
      return ports.containsValue(port) ? unusedPort() : port;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<String> enter(String host) {
    return List.of();
  }

  @Override
  public Map<String, String> environment(String host) {
    return Map.of();
  }

  @Override
  public Path disk(String host) {
    return folder.resolve("disks").resolve(host);
  }
}
