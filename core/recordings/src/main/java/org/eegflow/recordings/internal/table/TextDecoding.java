package org.eegflow.recordings.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text in any common encoding. A byte-order mark decides first, then the user's option,
 * then the zero bytes of UTF-16. Anything else is UTF-8, and a byte that is not is read as
 * Windows-1252.
 */
public final class TextDecoding extends Reader {
  private static final int LARGEST_WHOLE_FILE = 64 << 20;
  private static final char ESCAPE = 0x1b;
  private static final int BUFFER = 1 << 15;
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final Pattern LINE_END = Pattern.compile("\r\n?");

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean ended;
  private boolean guessed;

  private TextDecoding(InputStream in, @Nullable Charset encoding) throws IOException {
    this.in = in;
    refill();
    decoder = charset(bytes, encoding).newDecoder();
  }

  /** Opens a file, gzipped or not, for streaming. Line ends stay as they are. */
  public static TextDecoding open(Path file, @Nullable Charset encoding) throws IOException {
    InputStream in = InputFile.stream(file);
    try {
      return new TextDecoding(in, encoding);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** A whole small file, with every line end as {@code \n}. */
  public static String read(Path file, Consumer<String> warnings) {
    return read(
        file,
        null,
        problem ->
            warnings.accept(file + ": " + problem + "; save it as UTF-8 if letters look wrong"));
  }

  public static String read(Path file, @Nullable Charset encoding, Consumer<String> onGuess) {
    try (TextDecoding text = open(file, encoding)) {
      StringBuilder all = new StringBuilder();
      while (text.decodeMore()) {
        all.append(text.chars);
        text.chars.position(text.chars.limit());
        if (all.length() > LARGEST_WHOLE_FILE) {
          throw new RecordingException(file, "is over the limit of 64 million characters");
        }
      }
      text.guess().ifPresent(onGuess);
      return LINE_END.matcher(all).replaceAll("\n");
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  public static @Nullable String head(byte[] head) {
    ByteBuffer start = ByteBuffer.wrap(head);
    String text = charset(start, null).decode(start).toString();
    long controls =
        text.chars().filter(c -> c < ' ' && c != ESCAPE && !Character.isWhitespace(c)).count();
    return controls * 50 <= text.length() ? text : null;
  }

  /** The start of a file as text; null if it is not text. */
  public static @Nullable String head(Path file) {
    try (InputStream in = InputFile.stream(file)) {
      return head(in.readNBytes(BUFFER / 2));
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  public static boolean isText(Path file) {
    return head(file) != null;
  }

  /** What to tell the user, if some of the text so far was not in the expected encoding. */
  public Optional<String> guess() {
    return guessed
        ? Optional.of("some text is not " + decoder.charset() + " and was read as Windows-1252")
        : Optional.empty();
  }

  /** Moves past a byte-order mark. */
  private static Charset charset(ByteBuffer start, @Nullable Charset given) {
    int mark = 0;
    for (int i = 0; i < 3; i++) {
      mark = mark << 8 | (i < start.limit() ? start.get(i) & 0xff : 0);
    }
    if (mark == 0xefbbbf) {
      start.position(3);
      return StandardCharsets.UTF_8;
    }
    if (mark >> 8 == 0xfffe || mark >> 8 == 0xfeff) {
      start.position(2);
      return mark >> 8 == 0xfffe ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    if (given != null) {
      return given;
    }
    int pairs = Math.min(start.limit(), 256) / 2;
    int zeroLast = 0;
    for (int i = 0; i < pairs; i++) {
      zeroLast += (start.get(2 * i + 1) == 0 ? 1 : 0) - (start.get(2 * i) == 0 ? 1 : 0);
    }
    if (Math.abs(zeroLast) * 4 > pairs * 3) {
      return zeroLast > 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !decodeMore()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private boolean decodeMore() throws IOException {
    chars.clear();
    while (chars.hasRemaining() && (bytes.hasRemaining() || !ended)) {
      CoderResult result = decoder.decode(bytes, chars, ended);
      if (result.isOverflow() || chars.remaining() < 4) {
        break;
      }
      if (result.isError()) {
        guessed = true;
        byte[] odd = new byte[result.length()];
        bytes.get(odd);
        chars.put(new String(odd, LEGACY));
      } else if (!ended) {
        refill();
      }
    }
    return chars.flip().hasRemaining();
  }

  private void refill() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
