package org.eegflow.cli.internal.ops;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.doctor.AdminCommands;
import org.eegflow.deployment.internal.doctor.Doctor;
import org.eegflow.deployment.internal.doctor.Finding;
import org.eegflow.deployment.internal.doctor.Finding.Severity;
import org.eegflow.deployment.internal.doctor.Grant;
import org.eegflow.deployment.internal.doctor.Role;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.pipeline.internal.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow doctor}. */
@Command(
    name = "doctor",
    sortOptions = false,
    header = "Checks a cluster's topics, rights, replication, clocks and disks.",
    description =
        "Says how to mend each fault, changes nothing, and exits with 1 if one is an error.",
    footer =
        "%nExample:%n  eegflow doctor --kafka localhost:9092%n  eegflow doctor tasks.model --admin --kafka localhost:9092")
final class DoctorCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin KafkaOptions kafka;

  @Parameters(paramLabel = "MODEL", description = "Also cover the topics of these model files.")
  List<Path> models = List.of();

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description =
          "Whose rights: reader, sender, viewer, ingest, stage or deployer (default: deployer, or all with --admin).")
  @Nullable Role role;

  @Option(
      names = "--admin",
      description = "Print the commands that create the topics and ACLs, and check nothing.")
  boolean forAdmin;

  @Option(
      names = "--principal",
      paramLabel = "NAME",
      description = "Who gets the ACLs, such as User:ward (default: User:PREFIX-ROLE).")
  @Nullable String principal;

  @Option(names = "--json", description = "Print the findings as JSON.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    List<Model> read = models.stream().map(Releases::read).toList();
    KafkaAccess cluster = kafka.access();
    List<String> outputs =
        read.stream()
            .flatMap(model -> Releases.of(model, "", cluster.topics()).outputTopics().stream())
            .toList();
    Admin admin = cluster.admin();
    try {
      Doctor doctor = new Doctor(cluster, admin, InstantSource.system());
      if (forAdmin) {
        printCommands(cluster, doctor, outputs);
        return 0;
      }
      List<Finding> findings =
          doctor.examine(Objects.requireNonNullElse(role, Role.DEPLOYER), outputs);
      if (json) {
        Json.print(console.out(), findings);
      } else {
        print(findings);
      }
      return findings.stream().anyMatch(each -> each.severity() == Severity.ERROR) ? 1 : 0;
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private void print(List<Finding> findings) {
    for (Finding finding : findings) {
      String severity = finding.severity().name().toLowerCase(Locale.ROOT);
      console.out().println(severity + ": " + Printable.of(finding.problem()));
      console.out().println("  " + Printable.of(finding.remedy()));
    }
    if (findings.stream().allMatch(each -> each.severity() == Severity.NOTE)) {
      console.out().println("No fault was found.");
    }
  }

  private void printCommands(KafkaAccess cluster, Doctor doctor, List<String> outputs) {
    PrintWriter out = console.out();
    AdminCommands commands = new AdminCommands(cluster);
    out.println("# Add --command-config FILE to each line if the cluster wants a login.");
    out.println("# Topics. Each model adds some; name its file to have them listed.");
    doctor.plan(doctor.topicNames(outputs)).forEach(topic -> out.println(commands.create(topic)));
    for (Role each : role == null ? List.of(Role.values()) : List.of(role)) {
      String user = user(cluster, each);
      out.println();
      out.println("# " + each.label() + ": " + each.users());
      each.grants(cluster.topics()).forEach(grant -> out.println(commands.allow(user, grant)));
    }
    out.println();
    out.println("# Optional: lets eegflow create a new model's topics, and apply --retention.");
    out.println(
        "# "
            + commands.allow(
                user(cluster, Objects.requireNonNullElse(role, Role.DEPLOYER)),
                Grant.topicCreation(cluster.topics())));
    out.println(
        "# Optional: shows disks and clock, so that samples are refused before a disk fills.");
    out.println("# It also shows the names of everybody's topics and groups.");
    out.println(
        "# "
            + commands.allow(
                user(cluster, Objects.requireNonNullElse(role, Role.INGEST)), Grant.CLUSTER));
  }

  private String user(KafkaAccess cluster, Role its) {
    if (principal == null) {
      return "User:" + cluster.topics().prefix() + "-" + its.label();
    }
    return Printable.of(principal.contains(":") ? principal : "User:" + principal);
  }
}
