package org.eegflow.recordings.internal.events;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.XmlElement;
import org.eegflow.recordings.internal.table.TextDecoding;
import org.eegflow.recordings.internal.table.UserText;

/** The two XML scorings of the National Sleep Research Resource: its own, and Profusion's. */
final class NsrrXml {
  private static final Pattern SIGNATURE =
      Pattern.compile("<(PSGAnnotation|CMPStudyConfig)[\\s>/]");
  private static final Set<String> FIELDS =
      Set.of("EventType", "EventConcept", "Name", "Start", "Duration", "SignalLocation", "Input");

  /** Profusion's codes, under the names that the NSRR gives them. */
  private static final Map<String, String> STAGES =
      Map.of(
          "0",
          "Wake",
          "1",
          "Stage 1 sleep",
          "2",
          "Stage 2 sleep",
          "3",
          "Stage 3 sleep",
          "4",
          "Stage 4 sleep",
          "5",
          "REM sleep",
          "6",
          "Movement");

  private final Path file;
  private final List<Event> events = new ArrayList<>();
  private final List<String> stages = new ArrayList<>();
  private final Map<String, String> fields = new HashMap<>();
  private double epoch = 30;

  private NsrrXml(Path file) {
    this.file = file;
  }

  static boolean recognizes(String head) {
    return SIGNATURE.matcher(head).find();
  }

  static List<Event> read(Path file) {

    String text = TextDecoding.read(file, unused -> {});
    try {
      return new NsrrXml(file).parse(XmlElement.parser(new StringReader(text.stripLeading())));
    } catch (XMLStreamException e) {
      String place =
          e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
      throw new RecordingException(file, place + "the XML is damaged or cut short", e);
    } catch (MissingResourceException e) {
      // The JDK's parser throws this when it has no message for a fault in a DTD.
      throw new RecordingException(file, "the XML is damaged", e);
    }
  }

  private List<Event> parse(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      int kind = xml.next();
      if (kind == XMLStreamConstants.START_ELEMENT) {
        open(xml);
      } else if (kind == XMLStreamConstants.END_ELEMENT
          && xml.getLocalName().equals("ScoredEvent")) {
        addEvent(xml);
      }
      Limits.checkEvents(file, (long) events.size() + stages.size());
    }
    int from = 0;
    for (int i = 1; i <= stages.size(); i++) {
      if (i == stages.size() || !stages.get(i).equals(stages.get(from))) {
        events.add(new Event(from * epoch, (i - from) * epoch, stages.get(from)));
        from = i;
      }
    }
    return events;
  }

  private void open(XMLStreamReader xml) throws XMLStreamException {
    String name = xml.getLocalName();
    if (name.equals("ScoredEvent")) {
      fields.clear();
    } else if (name.equals("SleepStage")) {
      stages.add(STAGES.getOrDefault(xml.getElementText().strip(), "Unscored"));
    } else if (name.equals("EpochLength")) {
      epoch = seconds(xml, name, xml.getElementText(), 1);
    } else if (FIELDS.contains(name)) {
      // The NSRR writes "Stage 2 sleep|2": its own term, then the scoring program's.
      fields.put(name, xml.getElementText().split("\\|", -1)[0].strip());
    }
  }

  private void addEvent(XMLStreamReader xml) {
    String text = fields.getOrDefault("EventConcept", fields.getOrDefault("Name", ""));
    if (text.equalsIgnoreCase("Recording Start Time")) {
      return;
    }
    Map<String, String> attributes = new HashMap<>();
    attributes.put("type", fields.getOrDefault("EventType", ""));
    attributes.put(
        ChannelEvents.CHANNEL,
        fields.getOrDefault("SignalLocation", fields.getOrDefault("Input", "")));
    attributes.values().removeIf(String::isEmpty);
    String duration = fields.getOrDefault("Duration", "");
    events.add(
        new Event(
            seconds(xml, "Start", fields.getOrDefault("Start", ""), -Limits.DURATION),
            duration.isEmpty() ? 0 : seconds(xml, "Duration", duration, 0),
            text,
            attributes));
  }

  private double seconds(XMLStreamReader xml, String name, String text, double least) {
    double seconds = HeaderText.number(text.strip());
    if (!(seconds >= least && seconds <= Limits.DURATION)) {
      throw new RecordingException(
          file,
          "line "
              + xml.getLocation().getLineNumber()
              + ": "
              + name
              + " must be seconds, not "
              + UserText.quote(text));
    }
    return seconds;
  }
}
