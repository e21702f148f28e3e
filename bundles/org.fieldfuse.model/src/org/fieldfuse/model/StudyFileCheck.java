package org.fieldfuse.model;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** A first pass over a study file. It refuses all that would make EMF open another file or address. */
final class StudyFileCheck extends DefaultHandler2 {
    private static final Set<String> NAMESPACES = Set.of(StudyPackage.eINSTANCE.getNsURI(), "http://www.omg.org/XMI",
            "http://www.w3.org/2001/XMLSchema-instance");
    private static final Set<String> REFERENCES = Set.of("href", "schemaLocation", "noNamespaceSchemaLocation");
    private static final int DEEPEST = 8;

    private final Path file;
    private final List<String> foreign = new ArrayList<>();
    private final Set<String> parts = new HashSet<>();
    private int depth;
    private int formatVersion;

    private StudyFileCheck(Path file) {
        this.file = file;
    }

    /** Returns the version of its format. */
    static int check(Path file, byte[] bytes) throws IOException {
        StudyFileCheck guard = new StudyFileCheck(file);
        try {
            SAXParser parser = SAXParserFactory.newDefaultNSInstance().newSAXParser();
            parser.setProperty("http://xml.org/sax/properties/lexical-handler", guard);
            parser.parse(new ByteArrayInputStream(bytes), guard);
            return guard.formatVersion;
        } catch (SAXParseException e) {
            throw new InputException(file + " is damaged, or is not a FieldFuse study. Line " + e.getLineNumber() + ": "
                    + FileErrors.reason(e), e);
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Called before anything in the DTD is read, so no entity is ever declared or fetched. */
    @Override
    public void startDTD(String name, String publicId, String systemId) {
        throw new InputException(file + " has a DTD (a DOCTYPE declaration), which could pull in an external entity. "
                + "Studies have none; remove it.");
    }

    @Override
    public void startPrefixMapping(String prefix, String uri) {
        if (!NAMESPACES.contains(uri)) {
            foreign.add(uri);
        }
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        if (depth++ == 0) {
            checkRoot(uri, localName, attributes.getValue("formatVersion"));
        }
        // EMF would let a second part replace the first, and so lose it without a word.
        if (depth == 2 && !parts.add(localName)) {
            throw new InputException(file + " is damaged: it has its " + localName + " twice.");
        }
        if (depth > DEEPEST) {
            throw new InputException(file + " is damaged: its elements are nested too deeply.");
        }
        IntStream.range(0, attributes.getLength()).filter(i -> REFERENCES.contains(attributes.getLocalName(i)))
                .forEach(i -> foreign.add(attributes.getValue(i)));
        if (!foreign.isEmpty()) {
            throw new InputException(file + " refers to the external document " + foreign.get(0)
                    + ". A study must stand alone; remove the reference.");
        }
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        depth--;
    }

    private void checkRoot(String uri, String localName, String version) {
        if (!uri.equals(StudyPackage.eNS_URI) || !localName.equals("Study")) {
            throw new InputException(file + " is not a FieldFuse study: its root element is " + localName + ".");
        }
        if (version == null || !version.matches("[1-9]\\d{0,8}")) {
            throw new InputException(file + " is damaged: it has no valid formatVersion.");
        }
        formatVersion = Integer.parseInt(version);
        if (formatVersion > StudyFile.FORMAT_VERSION) {
            throw new InputException(file + " has format version " + version + ", from a newer FieldFuse. This one "
                    + "reads up to version " + StudyFile.FORMAT_VERSION + ". Upgrade to open it.");
        }
    }
}
