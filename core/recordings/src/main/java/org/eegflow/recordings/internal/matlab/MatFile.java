package org.eegflow.recordings.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.eegflow.recordings.internal.InputFile;

/** A parsed MAT file: its variables, and the scratch file that holds their numbers. */
record MatFile(MatValue variables, InputFile numbers) {
  private static final int VERSION_5 = 0x0100;
  private static final int VERSION_73 = 0x0200;

  static boolean recognizes(byte[] head) {
    return version(head) == VERSION_5 || version(head) == VERSION_73 || Mat4Parser.recognizes(head);
  }

  /** The header's text is free, but it ends in a version and a mark of the byte order. */
  private static int version(byte[] head) {
    if (head.length < Mat5Parser.HEADER_BYTES) {
      return 0;
    }
    ByteBuffer end = ByteBuffer.wrap(head, Mat5Parser.HEADER_BYTES - 4, 4).slice();
    end.order(end.get(2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return end.getShort(2) == ('M' << 8 | 'I') ? end.getShort(0) : 0;
  }

  /** The caller closes the numbers. */
  static MatFile read(Path file, Mat5Parser.Wanted wanted) {
    MatValue[] variables = {MatValue.Cell.EMPTY};
    try (InputFile input = InputFile.open(file)) {
      int version =
          version(input.read(0, (int) Math.min(input.size(), Mat5Parser.HEADER_BYTES)).array());
      InputFile numbers =
          InputFile.scratch(
              file,
              out -> {
                MatSink sink = new MatSink(file, input.size(), out);
                variables[0] =
                    switch (version) {
                      case VERSION_73 -> Mat73Parser.variables(input, sink, wanted);
                      case VERSION_5 -> Mat5Parser.variables(input, sink, wanted);
                      default -> Mat4Parser.variables(input, sink, wanted);
                    };
                sink.flush();
              });
      return new MatFile(variables[0], numbers);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }
}
