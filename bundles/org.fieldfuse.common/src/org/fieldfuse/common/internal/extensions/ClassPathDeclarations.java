package org.fieldfuse.common.internal.extensions;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the contributions without Equinox, from every plugin.xml on the class path. */
final class ClassPathDeclarations extends DefaultHandler {
    private final List<Declaration> found = new ArrayList<>();
    private final ClassLoader loader = ClassPathDeclarations.class.getClassLoader();
    private String bundle;
    private String point = "";

    private ClassPathDeclarations() {
    }

    static List<Declaration> read() {
        ClassPathDeclarations reader = new ClassPathDeclarations();
        reader.loader.resources("plugin.xml").forEach(reader::parse);
        Set<List<String>> seen = new HashSet<>();
        return reader.found.stream().filter(each -> seen.add(List.of(each.point(), each.className()))).toList();
    }

    private void parse(URL file) {
        try (InputStream in = file.openStream()) {
            byte[] text = in.readAllBytes();
            if (new String(text, StandardCharsets.UTF_8).contains("\"" + Declaration.PREFIX)) {
                try (InputStream manifest = new URL(file, JarFile.MANIFEST_NAME).openStream()) {
                    bundle = Objects.toString(new Manifest(manifest).getMainAttributes()
                            .getValue("Bundle-SymbolicName"), file.toString()).split(";")[0].strip();
                }
                SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
                factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
                factory.newSAXParser().parse(new ByteArrayInputStream(text), this);
            }
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new InputException("Cannot read the plug-in " + file + ": " + FileErrors.reason(e), e);
        }
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        String className = attributes.getValue("class");
        if (name.equals("extension")) {
            point = Objects.toString(attributes.getValue("point"), "");
        } else if (point.startsWith(Declaration.PREFIX) && className != null) {
            found.add(new Declaration(point, className, bundle,
                    () -> loader.loadClass(className).getConstructor().newInstance()));
        }
    }
}
