package org.eegflow.recordings.internal.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;

/** Parses MAT files of version 7.3, which are HDF5 with the dimensions in reverse order. */
final class Mat73Parser {
  private static final int SLAB_VALUES = 1 << 21;
  private static final int SMALLEST_OBJECT_BYTES = 8;
  private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int(8|16|32|64)");

  private final HdfFile hdf;
  private final long fileBytes;
  private final MatSink sink;
  private double first = Double.NaN;
  private long firstPosition;

  private Mat73Parser(HdfFile hdf, long fileBytes, MatSink sink) {
    this.hdf = hdf;
    this.fileBytes = fileBytes;
    this.sink = sink;
  }

  static MatValue variables(InputFile file, MatSink sink, Mat5Parser.Wanted wanted)
      throws IOException {
    try {
      // It holds only the channel, which the caller closes; its own close() fails without a path.
      HdfFile hdf = new HdfFile(file.channel());
      Mat73Parser parser = new Mat73Parser(hdf, file.size(), sink);
      Map<String, List<MatValue>> variables = new TreeMap<>();
      for (Node node : hdf) {
        String name = node.getName();
        if (!name.startsWith("#")
            && !node.isLink()
            && MatSink.isNeeded(name)
            && wanted.test(name, matlabClass(node).equals("cell"))) {
          variables.put(name, List.of(parser.value(node, 0)));
        }
      }
      return new MatValue.Struct(variables);
    } catch (RecordingException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // jHDF follows a damaged file's pointers and sizes as they are, and fails in all these ways.
      throw new RecordingException(
          file.path(), "this MATLAB 7.3 (HDF5) file is damaged or cut short", e);
    }
  }

  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }

  /** A link may lead to another file, so none is followed. */
  private MatValue value(Node node, int depth) throws IOException {
    sink.enter(depth);
    if (sink.values() > fileBytes / SMALLEST_OBJECT_BYTES) {
      throw sink.damaged("its references run in a circle");
    }
    if (node.isLink() || node.getAttribute("MATLAB_empty") != null) {
      return MatValue.Cell.EMPTY;
    }
    String matlabClass = matlabClass(node);
    if (node instanceof Group group) {
      return matlabClass.equals("struct") ? struct(group, depth) : MatValue.Cell.EMPTY;
    }
    if (!(node instanceof Dataset array)
        || array.isEmpty()
        || array.isScalar()
        || array.isCompound()) {
      return MatValue.Cell.EMPTY;
    }
    sink.checkUnpacked(array.getSizeInBytes(), fileBytes);
    int[] stored = array.getDimensions();
    int[] dimensions =
        IntStream.range(0, Math.max(2, stored.length))
            .map(i -> i < stored.length ? stored[stored.length - 1 - i] : 1)
            .toArray();
    if (matlabClass.equals("cell")) {
      return new MatValue.Cell(referred(array, depth));
    }
    if (matlabClass.equals("char") && array.getSize() <= MatSink.LONGEST_TEXT) {
      Object codes = array.getDataFlat();
      StringBuilder text = new StringBuilder();
      IntStream.range(0, Array.getLength(codes))
          .forEach(i -> text.append((char) Array.getInt(codes, i)));
      return MatValue.Chars.of(text.toString(), dimensions[0]);
    }
    if (!NUMERIC.matcher(matlabClass).matches() || array.getSize() == 0) {
      return MatValue.Cell.EMPTY;
    }
    firstPosition = sink.position();
    if (array.getSize() <= SLAB_VALUES) {
      add(array.getDataFlat());
    } else {
      addSlabs(array, new long[stored.length], 0);
    }
    return new MatValue.Numeric(dimensions, firstPosition, first);
  }

  /** In a struct array, a field is a list of references with no class of its own. */
  private MatValue struct(Group group, int depth) throws IOException {
    Map<String, List<MatValue>> fields = new TreeMap<>();
    for (Node field : group) {
      if (MatSink.isNeeded(field.getName()) && !field.isLink()) {
        fields.put(
            field.getName(),
            field instanceof Dataset list && matlabClass(field).isEmpty()
                ? referred(list, depth)
                : List.of(value(field, depth + 1)));
      }
    }
    return new MatValue.Struct(fields);
  }

  private List<MatValue> referred(Dataset references, int depth) throws IOException {
    sink.checkUnpacked(references.getSizeInBytes(), fileBytes);
    List<MatValue> values = new ArrayList<>();
    if (references.getDataFlat() instanceof long[] addresses) {
      for (long address : addresses) {
        values.add(value(hdf.getNodeByAddress(address), depth + 1));
      }
    }
    return values;
  }

  /** Reads a large array a piece at a time, in order, from this axis inwards. */
  private void addSlabs(Dataset array, long[] offset, int axis) throws IOException {
    int[] sides = array.getDimensions();
    long inner = MatValue.size(Arrays.copyOfRange(sides, axis + 1, sides.length));
    int step = (int) Math.max(1, SLAB_VALUES / inner);
    for (long from = 0; from < sides[axis]; from += step) {
      offset[axis] = from;
      if (inner > SLAB_VALUES) {
        addSlabs(array, offset, axis + 1);
      } else {
        int[] slab = sides.clone();
        Arrays.fill(slab, 0, axis, 1);
        slab[axis] = (int) Math.min(step, sides[axis] - from);
        add(array.getData(offset, slab));
      }
    }
    offset[axis] = 0;
  }

  private void add(Object numbers) throws IOException {
    if (numbers instanceof Object[] nested) {
      for (Object part : nested) {
        if (part instanceof Number number) {
          addOne(number.doubleValue());
        } else {
          add(part);
        }
      }
      return;
    }
    for (int i = 0; i < Array.getLength(numbers); i++) {
      addOne(
          numbers instanceof double[] doubles
              ? doubles[i]
              : numbers instanceof float[] floats ? floats[i] : Array.getDouble(numbers, i));
    }
  }

  private void addOne(double number) throws IOException {
    first = sink.position() == firstPosition ? number : first;
    sink.add(number);
  }
}
