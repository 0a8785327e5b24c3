package org.eegflow.recordings.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eegflow.recordings.RecordingException;

/** An element of an XML file. Names have no namespace prefix. */
public record XmlElement(
    String name, Map<String, String> attributes, String text, List<XmlElement> children) {
  private static final int MAX_DESCENDANTS = 200_000;

  /** A parser that follows no DTD, so it expands no entity and opens no other file. */
  public static XMLStreamReader parser(Reader text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    return factory.createXMLStreamReader(text);
  }

  /** Passes on each element of this name in a UTF-8 file. Only one is in memory at a time. */
  public static void forEach(Path file, String name, Consumer<XmlElement> action) {
    try (Reader text =
        new BufferedReader(new InputStreamReader(InputFile.stream(file), StandardCharsets.UTF_8))) {
      text.mark(1);
      if (text.read() != '\ufeff') {
        text.reset();
      }
      XMLStreamReader xml = parser(text);
      int depth = 0;
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT && nameOf(xml).equals(name)) {
          action.accept(new Builder(file, xml).element(depth));
        } else if (event == XMLStreamConstants.START_ELEMENT) {
          checkDepth(file, ++depth);
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
        }
      }
    } catch (XMLStreamException e) {
      // The parser's own message quotes the file's text, which may be about the patient.
      int line = e.getLocation() == null ? -1 : e.getLocation().getLineNumber();
      throw new RecordingException(
          file, "its XML is damaged or cut short" + (line > 0 ? " at line " + line : ""));
    } catch (MissingResourceException e) {
      // The JDK's parser throws this when it has no message for a fault in a DTD.
      throw new RecordingException(file, "its XML has a damaged DTD", e);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  /** The elements of this name in a file that has few. */
  public static List<XmlElement> all(Path file, String name) {
    List<XmlElement> found = new ArrayList<>();
    forEach(
        file,
        name,
        element -> {
          found.add(element);
          if (found.size() > 2 * Limits.CHANNELS) {
            throw new RecordingException(file, "it has too many <" + name + "> elements");
          }
        });
    return found;
  }

  /** The elements that this path of names leads to. */
  public List<XmlElement> below(String... path) {
    Stream<XmlElement> found = Stream.of(this);
    for (String step : path) {
      found = found.flatMap(at -> at.children.stream()).filter(child -> child.name.equals(step));
    }
    return found.toList();
  }

  /** The text of the first child of this name; empty if there is none. */
  public String textOf(String child) {
    return below(child).stream().map(XmlElement::text).findFirst().orElse("");
  }

  /** NaN unless the child holds a number. */
  public double numberOf(String child) {
    return HeaderText.number(textOf(child));
  }

  private static String nameOf(XMLStreamReader xml) {
    return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
  }

  private static void checkDepth(Path file, int depth) {
    if (depth > Limits.NESTING) {
      throw new RecordingException(
          file, "its XML is nested deeper than the limit of " + Limits.NESTING);
    }
  }

  private static final class Builder {
    private final Path file;
    private final XMLStreamReader xml;
    private int elements;
    private long characters;

    Builder(Path file, XMLStreamReader xml) {
      this.file = file;
      this.xml = xml;
    }

    XmlElement element(int depth) throws XMLStreamException {
      checkDepth(file, depth);
      String name = nameOf(xml);
      Map<String, String> attributes = new HashMap<>();
      for (int i = 0; i < xml.getAttributeCount(); i++) {
        attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
      }
      StringBuilder text = new StringBuilder();
      List<XmlElement> children = new ArrayList<>();
      while (xml.next() != XMLStreamConstants.END_ELEMENT) {
        if (xml.isStartElement()) {
          elements++;
          children.add(element(depth + 1));
        } else if (xml.isCharacters()) {
          characters += xml.getTextLength();
          text.append(xml.getText());
        }
        if (elements > MAX_DESCENDANTS || characters > Limits.LINE_LENGTH) {
          throw new RecordingException(file, "an XML element is too large");
        }
      }
      return new XmlElement(name, attributes, text.toString().strip(), children);
    }
  }
}
