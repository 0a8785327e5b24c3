package org.eegflow.cli.internal.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Hosts with a network namespace, a clock and, for brokers, a disk of their own, joined by a
 * bridge. Nothing is undone here: {@code .ci/faults} starts this process in namespaces that have no
 * way out, and that vanish with it.
 */
final class NamespaceHosts implements Hosts {
  /** The host of this process, which sends the samples, deploys and subscribes. */
  static final String SOURCE = "source";

  /** How long the slow link holds a packet, each way. */
  static final int DELAY_MILLIS = 150;

  private static final int JITTER_MILLIS = 50;

  private final Path folder;
  private final List<String> names = new ArrayList<>(List.of(SOURCE));
  private final Map<String, Duration> clocks = new HashMap<>();

  NamespaceHosts(Path folder, List<String> hosts) {
    this.folder = folder;
    if (ProcessHandle.current().pid() != 1 || !Shell.run("ip route").isBlank()) {
      throw new IllegalStateException("start this run with .ci/faults, which isolates it");
    }
    names.addAll(hosts);
    Shell.run(
        """
        mkdir -p /run/netns
        mount -t tmpfs tmpfs /run/netns
        ip netns attach %s 1
        ip link set lo up
        ip link add fast address 02:00:00:00:00:01 up type bridge
        ip address add %s/24 dev fast
        """,
        SOURCE, address(SOURCE));
    hosts.forEach(this::connect);
    clocks.put(
        SOURCE, Duration.ofSeconds(Long.parseLong(Shell.run("cat '%s'", clock(SOURCE)).strip())));
    hosts.forEach(host -> stepClock(host, Duration.ZERO));
    // Without this, TCP would stay silent for about as long again as a partition has lasted.
    names.forEach(host -> run(host, "sysctl -qe net.ipv4.tcp_rto_max_ms=2000"));
    addSlowLink();
  }

  private void connect(String host) {
    Shell.run(
        """
        ip netns add %1$s
        ip link add %1$s master fast up type veth peer name eth0 netns %1$s
        ip -n %1$s address add %2$s/24 dev eth0
        ip -n %1$s link set eth0 up
        ip -n %1$s link set lo up
        """,
        host, address(host));
  }

  /** A second bridge, joined to the first through a program, since not every kernel has netem. */
  private void addSlowLink() {
    Shell.run(
        """
        cd '%s'
        ip link add slow up type bridge
        ip tuntap add slow-end mode tap
        ip tuntap add fast-end mode tap
        ip link set slow-end master slow up
        ip link set fast-end master fast up
        exec </dev/null >slow-link.log 2>&1
        vde_switch --daemon --hub --tap slow-end --sock "$PWD/slow-link"
        sleep infinity | wirefilter -v "$PWD/slow-link:tap://fast-end" -d %s+%s &
        """,
        folder, DELAY_MILLIS, JITTER_MILLIS);
  }

  /** Runs a system command on a host. */
  String run(String host, String command) {
    return Shell.run("%s %s", String.join(" ", enter(host)), command);
  }

  /** Moves a host behind the slow link, or back. */
  void setSlow(String host, boolean slow) {
    Shell.run("ip link set %s master %s", host, slow ? "slow" : "fast");
  }

  /** Returns how far the clock is off now. Running processes see the step within a second. */
  Duration stepClock(String host, Duration step) {
    Duration offset = clocks.merge(host, step, Duration::plus);
    Shell.write(clock(host), "%+d\n".formatted(offset.toSeconds()));
    return offset;
  }

  private Path clock(String host) {
    return folder.resolve(host).resolve("clock");
  }

  @Override
  public String address(String host) {
    return "10.77.0." + (names.indexOf(host) + 1);
  }

  @Override
  public int port(String host, int usual) {
    return usual;
  }

  @Override
  public List<String> enter(String host) {
    return List.of("nsenter", "--net=/run/netns/" + host);
  }

  /** The rest of libfaketime's settings are inherited from this process. */
  @Override
  public Map<String, String> environment(String host) {
    return Map.of("FAKETIME_TIMESTAMP_FILE", clock(host).toString());
  }

  @Override
  public Path disk(String host) {
    return folder.resolve("disks").resolve(host);
  }
}
