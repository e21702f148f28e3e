package org.fieldfuse.charts.internal;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultTable;

/** Builds a page that needs no other file. All text is escaped, so names that users typed stay text. */
final class Html {
    private static final String STYLE = """
            body { font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 960px;
                margin: 2em auto; padding: 0 1em; }
            h2 { border-bottom: 1px solid #d8dce1; margin-top: 1.8em; }
            table { border-collapse: collapse; margin: 1em 0; }
            th, td { padding: 3px 12px; border-bottom: 1px solid #e3e6ea; text-align: left; overflow-wrap: anywhere; }
            th { overflow-wrap: normal; vertical-align: bottom; }
            th.number { white-space: normal; }
            td:first-child { white-space: nowrap; }
            .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
            figure { margin: 1.5em 0; break-inside: avoid; }
            figcaption { color: #59636e; text-align: center; }
            img { width: 100%; }
            """;

    private final StringBuilder page =
            new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
            + "<meta name=\"viewport\" content=\"width=device-width\">\n");

    Html(String title) {
        element("title", title);
        page.append("<style>\n").append(STYLE).append("</style></head><body>\n");
    }

    Html element(String tag, String text) {
        page.append('<').append(tag).append('>').append(escape(text)).append("</").append(tag).append(">\n");
        return this;
    }

    <T> void table(ResultTable<T> table) {
        page.append("<table>\n");
        row("th", table.columns(), ResultColumn::name);
        table.rows().forEach(row -> row("td", table.columns(), column -> column.show(row)));
        page.append("</table>\n");
    }

    /** A table of names and their values. */
    void definitions(Map<String, String> lines) {
        page.append("<table>\n");
        lines.forEach((name, value) -> page.append("<tr><td>").append(escape(name)).append("</td><td>")
                .append(escape(value)).append("</td></tr>\n"));
        page.append("</table>\n");
    }

    void picture(byte[] png, String caption) {
        page.append("<figure><img alt=\"").append(escape(caption)).append("\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(png)).append("\">");
        element("figcaption", caption);
        page.append("</figure>\n");
    }

    String finish() {
        return page + "</body></html>\n";
    }

    private <T> void row(String tag, List<ResultColumn<T>> columns, Function<ResultColumn<T>, String> text) {
        page.append("<tr>");
        columns.forEach(column -> page.append('<').append(tag).append(column.isText() ? ">" : " class=\"number\">")
                .append(escape(text.apply(column))).append("</").append(tag).append('>'));
        page.append("</tr>\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;");
    }
}
