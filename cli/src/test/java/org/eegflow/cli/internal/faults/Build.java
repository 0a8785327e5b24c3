package org.eegflow.cli.internal.faults;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eegflow.host.internal.testing.Program;

/** One release of eegflow, in JVMs that start quickly and stay small. */
final class Build {
  private static final List<String> FLAGS =
      List.of(
          "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-BytecodeVerificationRemote",
          "-Xms96m",
          "-Xmx384m",
          "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
          "-Dorg.slf4j.simpleLogger.log.org.apache.kafka.clients=error");

  private final String classPath;
  private final Path folder;

  /** The commands whose first process lists the classes that it loads. */
  private final Set<String> listed = new HashSet<>();

  Build(String classPath, Path folder) {
    this.classPath = classPath;
    this.folder = folder;
    Shell.write(folder.resolve("class-path"), classPath);
  }

  /** The release whose launcher is in this folder: an unpacked archive, or a built checkout. */
  static Build of(Path home, Path folder) {
    Path jar = home.resolve("eegflow.jar");
    return new Build(
        (Files.exists(jar) ? jar : home.resolve("cli/target/eegflow.jar")).toString(), folder);
  }

  List<Object> command(String name, List<?> arguments) {
    List<Object> command = new ArrayList<>(List.of(Program.javaTool("java")));
    command.addAll(FLAGS);
    if (Files.exists(archive(name))) {
      command.add("-XX:SharedArchiveFile=" + archive(name));
    } else if (listed.add(name)) {
      command.add("-XX:DumpLoadedClassList=" + classList(name));
    }
    command.addAll(List.of("-cp", classPath, "org.eegflow.cli.internal.Main", name));
    command.addAll(arguments);
    return command;
  }

  /** Archives the classes that brokers and services have loaded so far, for their later starts. */
  void shareClasses() {
    for (String name : List.of("broker", "serve")) {
      Shell.run(
          "'%s' -XX:+UseSerialGC -Xshare:dump -XX:SharedClassListFile='%s' -XX:SharedArchiveFile='%s' -cp '%s'",
          Program.javaTool("java"), classList(name), archive(name), classPath);
    }
  }

  private Path classList(String name) {
    return folder.resolve(name + ".classes");
  }

  private Path archive(String name) {
    return folder.resolve(name + ".jsa");
  }
}
