package org.eegflow.cli.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.host.internal.command.Console;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.pipeline.internal.init.Proposal;
import org.eegflow.recordings.internal.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code eegflow init}. */
@Command(
    name = "init",
    sortOptions = false,
    header = "Writes a first pipeline for a dataset.",
    description =
        "Looks at the channels, rate, events and labels, and writes commented candidates with a select named 'best'.",
    footer = "%nExample:%n  eegflow init recordings --folders label --out pipeline.yaml")
final class InitCommand implements Runnable {
  private static final Set<String> OWN_FLAGS = Set.of("--out", "--force", "--verbose");
  private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\w./,:=@+-]+");

  @Parameters(
      arity = "1..*",
      paramLabel = "DATASET",
      description = "A dataset table, a folder or recordings.")
  List<Path> dataset;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The file to write. Default: standard output.")
  @Nullable Path out;

  @Option(
      names = "--force",
      description = "Replace FILE even if it was edited, or init did not write it.")
  boolean force;

  @Mixin InputOptions input;
  @Mixin Console console;
  @Spec CommandSpec spec;

  @Override
  public void run() {
    if (out != null) {
      AtomicFile.check(out);
      if (!force && wasEditedByUser(out)) {
        throw new UsageException(
            out + ": exists, and is not as init wrote it; name another file, or pass --force");
      }
    }
    Proposal proposal = Proposal.of(input.load(dataset, console), console);
    String text = withChecksum(proposal.yaml());
    if (out == null) {
      console.out().print(text);
      console.say("Save this as pipeline.yaml, or pass --out. Next:");
      nextCommands("pipeline.yaml").forEach(console::say);
      return;
    }
    AtomicFile.write(out, text);
    console
        .out()
        .println(Console.printable("Wrote " + out + " for " + proposal.summary() + " Next:"));
    nextCommands(out.toString()).forEach(line -> console.out().println(Console.printable(line)));
  }

  /** Appends a checksum line, by which a later {@code init} tells whether the file was edited. */
  private static String withChecksum(String yaml) {
    CRC32 checksum = new CRC32();
    checksum.update(yaml.getBytes(StandardCharsets.UTF_8));
    return yaml
        + String.format(
            "\n# Once edited, this file is safe from another init (checksum %08x).\n",
            checksum.getValue());
  }

  private static boolean wasEditedByUser(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String text = new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8);
      return !text.isEmpty()
          && !text.equals(withChecksum(text.substring(0, Math.max(0, text.lastIndexOf("\n#")))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> nextCommands(String pipeline) {
    List<String> words = new ArrayList<>(dataset.stream().map(Path::toString).toList());
    for (OptionSpec flag : spec.commandLine().getParseResult().matchedOptions()) {
      if (!OWN_FLAGS.contains(flag.longestName())) {
        words.add(flag.longestName());
        words.addAll(flag.originalStringValues());
      }
    }
    String data = words.stream().map(InitCommand::quoted).collect(Collectors.joining(" "));
    String model = quoted(pipeline.replaceFirst("(?i)\\.ya?ml$", "") + ".model");
    return List.of(
        "  eegflow evaluate " + quoted(pipeline) + " " + data + " --report report.html",
        "  eegflow train " + quoted(pipeline) + " " + data + " --only best --out " + model,
        "  eegflow up --model " + model);
  }

  private static String quoted(String word) {
    return SAFE_IN_A_SHELL.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
