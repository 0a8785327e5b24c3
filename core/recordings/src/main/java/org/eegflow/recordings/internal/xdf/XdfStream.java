package org.eegflow.recordings.internal.xdf;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.XmlElement;
import org.jspecify.annotations.Nullable;

/** One stream of an XDF file: its header, and where its samples are. */
final class XdfStream {
  private static final Map<String, SampleType> TYPES =
      Map.of(
          "int8", SampleType.INT8,
          "int16", SampleType.INT16,
          "int32", SampleType.INT32,
          "int64", SampleType.INT64,
          "float32", SampleType.FLOAT32,
          "double64", SampleType.FLOAT64);
  private static final String CHANNEL = "/info/desc/channels/channel";
  private static final Set<String> WANTED =
      Set.of("name", "type", "channel_count", "nominal_srate", "channel_format");

  private static final Set<String> WANTED_OF_CHANNEL = Set.of("label", "unit", "scaling_factor");

  final String name;
  final String kind;
  final int channels;

  /** Samples a second as the sender declared it; 0 if samples come irregularly. */
  final double rate;

  /** Null if the values are text. */
  final @Nullable SampleType type;

  final ClockOffsets clock = new ClockOffsets();
  private final Map<String, String> fields = new HashMap<>();
  private long[] chunks = new long[16];
  private int chunkCount;
  private long samples;

  XdfStream(Path file, long id, String xml, List<String> warnings) {
    boolean whole = parse(xml);
    name = fields.getOrDefault("name", "stream " + id);
    kind = fields.getOrDefault("type", "");
    double count = HeaderText.number(fields.getOrDefault("channel_count", ""));
    String format = fields.getOrDefault("channel_format", "");
    type = TYPES.get(format);
    rate = HeaderText.number(fields.getOrDefault("nominal_srate", ""));
    if (!(count >= 1) || !(rate >= 0) || (type == null && !format.equals("string"))) {
      throw new RecordingException(
          file,
          "the header of stream %d has no usable channel_count, channel_format or nominal_srate"
              .formatted(id));
    }
    channels = Limits.checkChannels(file, (long) count);
    if (!whole) {
      warnings.add("the header of stream '" + name + "' is damaged; labels may be missing");
    }
  }

  /** Keeps the few fields that reading needs, and so nothing about the subject. */
  private boolean parse(String xml) {

    Deque<String> paths = new ArrayDeque<>(List.of(""));
    int channel = -1;
    try {
      XMLStreamReader reader = XmlElement.parser(new StringReader(xml.trim()));
      while (reader.hasNext() && paths.size() <= Limits.NESTING) {
        int event = reader.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
          paths.pop();
        } else if (event == XMLStreamConstants.START_ELEMENT) {
          String parent = paths.getFirst();
          String element = reader.getLocalName();
          if (parent.equals("/info") && WANTED.contains(element)) {
            fields.put(element, reader.getElementText().strip());
          } else if (parent.equals(CHANNEL) && WANTED_OF_CHANNEL.contains(element)) {
            fields.put(element + channel, reader.getElementText().strip());
          } else {
            paths.push(parent + "/" + element);
            channel += paths.getFirst().equals(CHANNEL) ? 1 : 0;
          }
        }
      }
      return !reader.hasNext();
    } catch (XMLStreamException | MissingResourceException damaged) {
      // The JDK's parser throws the second when it has no message for a fault in a DTD.
      return false;
    }
  }

  /** The channel's label, or its index if it has none. */
  String label(int channel) {
    String label = fields.getOrDefault("label" + channel, "");
    return label.isEmpty() ? Integer.toString(channel) : label;
  }

  String unit(int channel) {
    return fields.getOrDefault("unit" + channel, "");
  }

  /** Units for each stored count. Senders of floats state the factor too, but have applied it. */
  double gain(int channel) {
    String factor = fields.getOrDefault("scaling_factor" + channel, "");
    return factor.isEmpty() || type == SampleType.FLOAT32 || type == SampleType.FLOAT64
        ? 1
        : HeaderText.number(factor);
  }

  /** Records a chunk of this many samples, the first of which is at this position. */
  void addChunk(long position, long count) {
    if (2 * chunkCount == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * chunks.length);
    }
    chunks[2 * chunkCount] = position;
    chunks[2 * chunkCount + 1] = count;
    chunkCount++;
    samples += count;
  }

  long chunkPosition(int chunk) {
    return chunks[2 * chunk];
  }

  long chunkSamples(int chunk) {
    return chunks[2 * chunk + 1];
  }

  long samples() {
    return samples;
  }

  boolean isSignal() {
    return type != null && rate > 0 && samples > 0;
  }

  /** Text of any kind, and numbers that come irregularly and call themselves markers. */
  boolean isMarkers() {
    return type == null || (rate == 0 && kind.matches("(?i).*(marker|event|trig|stim).*"));
  }
}
