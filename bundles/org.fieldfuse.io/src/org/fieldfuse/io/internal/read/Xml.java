package org.fieldfuse.io.internal.read;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Goes through the elements of an XML document, whose DTD and entities are not followed. */
final class Xml implements Closeable {
    private final InputStream in;
    private final XMLStreamReader reader;

    Xml(InputStream in) throws IOException {
        this.in = in;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        // With no DTD the only entities are those such as &amp;, which newer Javas count against these limits.
        Stream.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit")
                .forEach(limit -> factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, 0));
        try {
            reader = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            in.close();
            throw malformed(e);
        }
    }

    /** Moves to the next opening or closing tag, if there is one. */
    boolean next() throws IOException {
        try {
            while (reader.hasNext()) {
                reader.next();
                if (reader.hasName()) {
                    return true;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** The text of the element that has just opened, up to the next tag, which it moves to. */
    String text() throws IOException {
        try {
            StringBuilder text = new StringBuilder();
            while (reader.next() != XMLStreamConstants.END_ELEMENT && !reader.isStartElement()) {
                text.append(reader.isCharacters() ? reader.getText() : "");
            }
            return text.toString();
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    String name() {
        return reader.getLocalName();
    }

    boolean isOpening() {
        return reader.isStartElement();
    }

    boolean opens(String element) {
        return isOpening() && name().equals(element);
    }

    boolean closes(String element) {
        return reader.isEndElement() && name().equals(element);
    }

    /** Empty if there is none. */
    String attribute(String name) {
        return Objects.toString(reader.getAttributeValue(null, name), "");
    }

    private static IOException malformed(XMLStreamException cause) {
        return new IOException("its XML is not well formed" + (cause.getLocation() == null ? "" : " on line "
                + cause.getLocation().getLineNumber()), cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
