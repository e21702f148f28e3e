package org.fieldfuse.model;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;

import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * Rewrites a study of versions 1 to 5, which differ only by additions. They have the covariates and the checks as texts
 * of the data, and the settings of a live team in the experiment. A text that made no sense becomes a part that is not
 * valid, so that the study opens and can be mended.
 */
final class StudyMigration {

    private static final List<String> OF_LIVE_TEAM = List.of("messages", "hysteresis", "copySeconds", "keptIntervals",
            "pilotReadings", "expectedReadings", "deleteRetired", "missionKey");
    private static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?";
    private static final String COVARIATE = "(.*?)(?::(number|category))?\\s*(?:=\\s*(.*))?";
    private static final String LIMITS = "none|(" + NUMBER + ")?\\s*:\\s*(" + NUMBER + ")?";
    private static final String OFFSET = "(.+?)\\s*=\\s*(" + NUMBER + ")";
    private static final String LINES = "(?:(.+):)?(\\d{1,9})(?:[-–](\\d{1,9}))?";

    private StudyMigration() {
    }

    /** The bytes must have passed the {@link StudyFileCheck}. */
    static byte[] upgrade(byte[] bytes) throws IOException {
        try {
            Document document = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder()
                    .parse(new ByteArrayInputStream(bytes));
            Element study = document.getDocumentElement();
            Element checks = add(study, "checks");
            named(study, "data").forEach(data -> moveTexts(data, checks));
            moveLiveSettings(study, add(study, "live"));
            add(study, "map");
            add(study, "provenance");
            named(study, "route").forEach(StudyMigration::retype);
            named(study, "covariance").filter(prior -> prior.getAttribute("transform").equals("angle"))
                    .forEach(prior -> prior.setAttribute("angleUnit", "degrees"));
            ByteArrayOutputStream upgraded = new ByteArrayOutputStream();
            TransformerFactory.newDefaultInstance().newTransformer().transform(new DOMSource(document),
                    new StreamResult(upgraded));
            return upgraded.toByteArray();
        } catch (SAXException | ParserConfigurationException | TransformerException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static void moveTexts(Element data, Element checks) {
        take(data, "covariates").forEach(text -> parts(COVARIATE, text).ifPresent(parts -> add(data, "covariates",
                "name", parts.group(1).strip(), "path", parts.group(3), "kind", Objects.toString(parts.group(2),
                        "automatic").toLowerCase(Locale.ROOT))));
        take(data, "dropOutliers").forEach(text -> checks.setAttribute("outliers", Boolean.parseBoolean(text) ? "drop"
                : "keep"));
        take(data, "limits").forEach(text -> parts(LIMITS, text).ifPresentOrElse(
                parts -> add(checks, "limits", "lower", parts.group(1), "upper", parts.group(2)),
                () -> add(checks, "limits", "lower", "0", "upper", "0")));
        take(data, "offsets").forEach(text -> moveOffset(text, checks));
        take(data, "leftOutLines").forEach(text -> moveLines(text, add(checks, "leftOut")));
        take(data, "keptLines").forEach(text -> moveLines(text, add(checks, "kept")));
        take(data, "leftOutAgents").forEach(text -> add(checks, "leftOutAgents").setTextContent(text));
    }

    private static void moveOffset(String text, Element checks) {
        if (text.equals("auto") || text.equals("none")) {
            checks.setAttribute("estimatesOffsets", String.valueOf(text.equals("auto")));
            return;
        }
        parts(OFFSET, text).ifPresentOrElse(
                parts -> add(checks, "offsets", "agent", parts.group(1), "offset", parts.group(2)),
                () -> add(checks, "offsets", "agent", text, "offset", "NaN"));
    }

    private static void moveLines(String text, Element rows) {
        parts(LINES, text).ifPresentOrElse(parts -> set(rows, "file", parts.group(1), "from", parts.group(2), "to",
                Objects.toString(parts.group(3), parts.group(2))), () -> set(rows, "file", text));
    }

    private static void moveLiveSettings(Element study, Element live) {
        OF_LIVE_TEAM.forEach(name -> named(study, "experiment").flatMap(experiment -> take(experiment, name))
                .forEach(text -> live.setAttribute(name, text)));
        // Messages of version 1 had every bit.
        if (live.getAttribute("messages").equals("version-1")) {
            live.setAttribute("messages", "exact");
        }
    }

    private static void retype(Element route) {
        if (take(route, "informative").anyMatch(Boolean::parseBoolean)) {
            Optional.ofNullable(route.getAttributeNodeNS(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "type"))
                    .ifPresent(type -> type.setValue(type.getValue().replace("RandomWalk", "Informative")));
        }
    }

    private static Optional<Matcher> parts(String form, String text) {
        return Optional.of(Pattern.compile(form, Pattern.CASE_INSENSITIVE | Pattern.DOTALL).matcher(text.strip()))
                .filter(Matcher::matches);
    }

    private static Element add(Element parent, String name, String... attributes) {
        Element child = parent.getOwnerDocument().createElement(name);
        parent.appendChild(child);
        set(child, attributes);
        return child;
    }

    /** From names and values in turn. A value may be null. */
    private static void set(Element part, String... attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            if (attributes[i + 1] != null) {
                part.setAttribute(attributes[i], attributes[i + 1]);
            }
        }
    }

    /** Removes a feature, which is written as an attribute or as elements, and returns its values. */
    private static Stream<String> take(Element part, String feature) {
        List<String> values = new ArrayList<>();
        if (part.hasAttribute(feature)) {
            values.add(part.getAttribute(feature));
            part.removeAttribute(feature);
        }
        named(part, feature).forEach(child -> values.add(child.getParentNode().removeChild(child).getTextContent()));
        return values.stream();
    }

    private static Stream<Element> named(Element parent, String name) {
        NodeList found = parent.getElementsByTagName(name);
        return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList().stream();
    }
}
