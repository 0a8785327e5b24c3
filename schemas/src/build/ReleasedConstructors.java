import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.Schema;

/**
 * Avro gives a record one constructor, for all its fields, so a new field would break programs that
 * call it. This build step adds the constructors of earlier releases to the generated classes.
 */
public final class ReleasedConstructors {
  private static final Pattern COMMA_OUTSIDE_GENERICS = Pattern.compile(", (?![^<]*>)");

  private ReleasedConstructors() {}

  /** Takes {@code released.jsonl} and the folder of generated classes. */
  public static void main(String[] args) throws IOException {
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      Schema.Parser parser = new Schema.Parser();
      parser.parse(line);
      for (Schema type : parser.getTypes().values()) {
        if (type.getType() == Schema.Type.RECORD) {
          add(Path.of(args[1], type.getName() + ".java"), type.getName(), type.getFields().size());
        }
      }
    }
  }

  /** Later fields stay null, 0 or false, which a test requires to be their defaults. */
  private static void add(Path file, String name, int fields) throws IOException {
    String source = Files.readString(file);
    Matcher all = Pattern.compile("public " + name + "\\((.+)\\) \\{").matcher(source);
    if (!all.find()) {
      throw new IOException(file + " has no constructor for all fields");
    }
    List<String> parameters = List.of(COMMA_OUTSIDE_GENERICS.split(all.group(1), -1));
    List<String> released = parameters.subList(0, fields);
    String signature = "public " + name + "(" + String.join(", ", released) + ") {";
    if (source.contains(signature)) {
      return;
    }
    String body =
        released.stream()
            .map(each -> "    this.%1$s = %1$s;\n".formatted(each.replaceFirst(".* ", "")))
            .collect(Collectors.joining());
    int end = source.indexOf("\n  }\n", all.end()) + "\n  }\n".length();
    Files.writeString(
        file,
        source.substring(0, end)
            + "\n  /** Sets the fields of an earlier release, and leaves later ones at their defaults. */\n  "
            + signature
            + "\n"
            + body
            + "  }\n"
            + source.substring(end));
  }
}
