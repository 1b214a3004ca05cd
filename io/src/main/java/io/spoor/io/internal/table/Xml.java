package io.spoor.io.internal.table;

import io.spoor.InputException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A pass through the elements of users' XML. A document type is refused, so no entity can be
 * defined, expanded or fetched; nesting and the text between two tags have limits.
 */
final class Xml implements AutoCloseable {
  private static final int DEEPEST = 100;

  private final String name;
  private final Reader text;
  private final XMLStreamReader reader;
  private final StringBuilder content = new StringBuilder();
  private int depth;
  private long sinceTag;

  /** Closing this closes the stream. */
  Xml(String name, InputStream in) throws IOException {
    this.name = name;
    // Given bytes, the parser would print its complaints about their encoding on standard error.
    text =
        new FilterReader(DecodingReader.open(name, in, null)) {
          @Override
          public int read(char[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            sinceTag += count;
            if (sinceTag > Cells.MAX_LINE_LENGTH) {
              throw new InputException(
                  name + " has a tag or a text beyond " + Cells.MAX_LINE_LENGTH + " characters.");
            }
            return count;
          }
        };
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      reader = factory.createXMLStreamReader(text);
    } catch (XMLStreamException | InputException e) {
      text.close();
      throw malformed(1, e);
    }
  }

  /** Moves to the next opening or closing tag, if there is one. */
  boolean next() {
    content.setLength(0);
    sinceTag = 0;
    try {
      while (reader.hasNext()) {
        switch (reader.next()) {
          case XMLStreamConstants.DTD ->
              throw new InputException(
                  name + " declares a document type, which is not read. Remove its <!DOCTYPE>.");
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
              content.append(reader.getText());
          case XMLStreamConstants.START_ELEMENT -> {
            if (++depth > DEEPEST) {
              throw new InputException(name + " has tags nested over " + DEEPEST + " deep.");
            }
            return true;
          }
          case XMLStreamConstants.END_ELEMENT -> {
            depth--;
            return true;
          }
          default -> {}
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw malformed(line(), e);
    }
  }

  boolean opens() {
    return reader.isStartElement();
  }

  /** The tag's name, without any prefix. */
  String tag() {
    return reader.getLocalName();
  }

  /** The elements that are open after this tag. */
  int depth() {
    return depth;
  }

  /** An attribute of an opening tag, or the empty string. */
  String attribute(String attribute) {
    String value = reader.getAttributeValue(null, attribute);
    return value == null ? "" : value;
  }

  /** The text between the previous tag and this one. */
  String textBefore() {
    return content.toString().strip();
  }

  int line() {
    return Math.max(1, reader.getLocation().getLineNumber());
  }

  private InputException malformed(int line, Exception cause) {
    return new InputException(
        name + ", line " + line + ": the XML is damaged or incomplete. Export it again.", cause);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
