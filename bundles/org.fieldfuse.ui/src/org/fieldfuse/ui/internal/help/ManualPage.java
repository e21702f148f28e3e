package org.fieldfuse.ui.internal.help;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** A page of the manual, as plain text and the stretches of it that have a look. */
final class ManualPage {
    private final StringBuilder text = new StringBuilder();
    private final List<Span> spans = new ArrayList<>();

    /** How a stretch of text is shown. */
    enum Look { TITLE, HEADING, BOLD, CODE, LINK, PICTURE }

    /**
     * A stretch of the text. One that lies inside another comes after it.
     *
     * @param target a heading's anchor, where a link leads, or a picture's file
     */
    record Span(int start, int length, Look look, String target) {
    }

    ManualPage(String name) {
        try (Reader in = new InputStreamReader(find(name).orElseThrow().openStream(), StandardCharsets.UTF_8)) {
            add(Parser.builder().extensions(List.of(TablesExtension.create())).build().parseReader(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The build copies the pages and pictures of the folder docs into this bundle. */
    static Optional<URL> find(String name) {
        return Optional.ofNullable(ManualPage.class.getResource("/manual/" + name));
    }

    /** A heading as links name it. */
    static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} -]", "").replace(' ', '-');
    }

    String text() {
        return text.toString();
    }

    List<Span> spans() {
        return spans;
    }

    private void add(Node node) {
        if (node instanceof Text plain) {
            text.append(plain.getLiteral());
        } else if (node instanceof SoftLineBreak) {
            text.append(' ');
        } else if (node instanceof Code code) {
            span(Look.CODE, "", () -> text.append(code.getLiteral()));
        } else if (node instanceof FencedCodeBlock block) {
            span(Look.CODE, "", () -> text.append(block.getLiteral().indent(2)));
            text.append('\n');
        } else if (node instanceof Heading heading) {
            span(heading.getLevel() == 1 ? Look.TITLE : Look.HEADING, null, () -> addChildren(node));
            text.append("\n\n");
        } else if (node instanceof Emphasis || node instanceof StrongEmphasis) {
            span(Look.BOLD, "", () -> addChildren(node));
        } else if (node instanceof Link link && (link.getDestination().matches("#.*|https?:.*")
                || link.getDestination().matches("[\\w-]+\\.md(#.*)?"))) {
            span(Look.LINK, link.getDestination(), () -> addChildren(node));
        } else if (node instanceof Image image) {
            span(Look.PICTURE, image.getDestination(), () -> text.append('\uFFFC'));
        } else if (node instanceof TableBlock) {
            addTable(children(node.getFirstChild().getFirstChild()), children(node.getLastChild()));
        } else {
            if (node instanceof ListItem) {
                text.append(node.getParent() instanceof OrderedList
                        ? children(node.getParent()).indexOf(node) + 1 + ". " : "• ");
            }
            addChildren(node);
            text.append(node instanceof Paragraph ? "\n\n" : "");
        }
    }

    /** Each row is a paragraph, so that it wraps like the rest. */
    private void addTable(List<Node> headings, List<Node> rows) {
        for (Node row : rows) {
            List<Node> cells = children(row);
            span(Look.BOLD, "", () -> add(cells.get(0)));
            for (int i = 1; i < cells.size(); i++) {
                if (cells.get(i).getFirstChild() != null) {
                    text.append("\n    ");
                    if (cells.size() > 2) {
                        add(headings.get(i));
                        text.append(": ");
                    }
                    add(cells.get(i));
                }
            }
            text.append('\n');
        }
        text.append('\n');
    }

    private void span(Look look, String target, Runnable content) {
        int start = text.length();
        int index = spans.size();
        content.run();
        spans.add(index, new Span(start, text.length() - start, look,
                target == null ? anchor(text.substring(start)) : target));
    }

    private void addChildren(Node parent) {
        children(parent).forEach(this::add);
    }

    private static List<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext).toList();
    }
}
