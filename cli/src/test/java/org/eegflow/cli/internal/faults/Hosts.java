package org.eegflow.cli.internal.faults;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Where the processes of a fault run live. Each process has a host name of its own. */
interface Hosts {
  String address(String host);

  /** The port at which the host offers what is usually at this one. */
  int port(String host, int usual);

  /** The words that make a command run on the host. */
  List<String> enter(String host);

  Map<String, String> environment(String host);

  /** Where a broker keeps its logs. */
  Path disk(String host);
}
