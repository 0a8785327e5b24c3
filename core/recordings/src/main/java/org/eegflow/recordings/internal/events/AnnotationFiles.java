package org.eegflow.recordings.internal.events;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegflow.recordings.internal.Companions;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.table.TextDecoding;

/** Finds the annotations that public sets keep beside their recordings. */
public final class AnnotationFiles {
  /** What follows the recording's base name; of several files, the first counts. */
  private static final List<String> ENDINGS =
      List.of(".csv_bi", "-nsrr.xml", "-profusion.xml", ".edf.xml");

  private static final String SUMMARY = "-summary.txt";

  /** The files chb17a_03 and chb17b_63 are both of the case chb17. */
  private static final Pattern CHB_RECORDING =
      Pattern.compile("(?i)([a-z]+\\d+)[a-z]?_\\d+\\+?\\.edf(\\.gz)?");

  private AnnotationFiles() {}

  /** Whether the name is that of such a file, whatever it holds so far. */
  public static boolean isAnnotations(Path file) {
    String name = FileNames.name(file).toLowerCase(Locale.ROOT);
    return isSummary(file) || ENDINGS.stream().anyMatch(name::endsWith);
  }

  /** Whether the name is that of a CHB-MIT summary, which several recordings share. */
  public static boolean isSummary(Path file) {
    return FileNames.name(file).matches("(?i)[a-z]+\\d+" + Pattern.quote(SUMMARY));
  }

  /** The file that gives this recording's events, if there is one. */
  public static Optional<Path> find(Path recording) {
    return Stream.of(
            ownedBy(recording).stream(),
            summary(recording).filter(file -> holds(file, ChbSummary::recognizes)).stream(),
            inNsrrTree(recording))
        .flatMap(files -> files)
        .filter(
            file -> !Companions.extension(file).equals(".xml") || holds(file, NsrrXml::recognizes))
        .findFirst();
  }

  private static boolean holds(Path file, Predicate<String> signature) {
    String head = TextDecoding.head(file);
    return head != null && signature.test(head);
  }

  /** Those in the recording's folder that are for it alone. */
  public static List<Path> ownedBy(Path recording) {
    String base = Companions.baseName(recording);
    return ENDINGS.stream()
        .flatMap(ending -> Stream.of(ending, ending.replace(".xml", ".XML")))
        .distinct()
        .map(ending -> recording.resolveSibling(base + ending))
        .filter(file -> Files.isRegularFile(file) && !file.equals(recording))
        .toList();
  }

  /** The CHB-MIT summary that this recording shares with the others of its case. */
  private static Optional<Path> summary(Path recording) {
    Matcher name = CHB_RECORDING.matcher(FileNames.name(recording));
    return name.matches()
        ? Optional.of(recording.resolveSibling(name.group(1) + SUMMARY))
            .filter(Files::isRegularFile)
        : Optional.empty();
  }

  /** The summary, unless another recording in the folder needs it too. */
  public static Optional<Path> summaryOfOnly(Path recording) {
    return summary(recording)
        .map(Path::toAbsolutePath)
        .filter(
            file ->
                FileNames.children(Objects.requireNonNull(file.getParent())).stream()
                        .filter(other -> summary(other).equals(Optional.of(file)))
                        .count()
                    == 1)
        .flatMap(unused -> summary(recording));
  }

  /** The NSRR mirrors the folder {@code edfs} as {@code annotations-events-nsrr}. */
  private static Stream<Path> inNsrrTree(Path recording) {
    Path file = recording.toAbsolutePath().normalize();
    return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
        .filter(folder -> FileNames.name(folder).equals("edfs"))
        .flatMap(
            edfs ->
                Stream.of("nsrr", "profusion")
                    .map(
                        kind ->
                            edfs.resolveSibling("annotations-events-" + kind)
                                .resolve(edfs.relativize(file))))
        .flatMap(mirrored -> ownedBy(mirrored).stream());
  }
}
