package org.fieldfuse.model.internal;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Rows;

/**
 * Some lines of a data file, or cells of a grid.
 *
 * @param file as the study names it; empty if it has one file only
 */
public record LineRange(String file, int from, int to) {
    private static final Pattern FORM = Pattern.compile("(?:(.+):)?(\\d{1,9})(?:[-–](\\d{1,9}))?");

    public static LineRange parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (parts.matches()) {
            int from = Integer.parseInt(parts.group(2));
            int to = parts.group(3) == null ? from : Integer.parseInt(parts.group(3));
            if (from >= 1 && to >= from) {
                return new LineRange(Objects.toString(parts.group(1), ""), from, to);
            }
        }
        throw new InputException("Lines to leave out are written as 2, 17-20 or b.csv:5, and not as '" + text + "'.");
    }

    public static LineRange of(Rows rows) {
        return new LineRange(Objects.toString(rows.getFile(), ""), rows.getFrom(), rows.getTo());
    }

    /** Rows as they are typed, with no contents yet. */
    public static List<Rows> rows(List<String> typed) {
        return typed.stream().map(text -> parse(text).rows()).toList();
    }

    public Rows rows() {
        Rows rows = Studies.FACTORY.createRows();
        rows.setFile(file.isEmpty() ? null : file);
        rows.setFrom(from);
        rows.setTo(to);
        return rows;
    }

    /** The shortest ends of some paths that tell them apart, and that stay the same when a study is moved. */
    public static List<String> labels(List<String> paths) {
        List<List<String>> parts = paths.stream().map(path -> List.of(path.split("[/\\\\]"))).toList();
        for (int count = 1;; count++) {
            int last = count;
            List<String> ends = parts.stream().map(names -> String.join("/", names.subList(Math.max(0, names.size()
                    - last), names.size()))).toList();
            if (Set.copyOf(ends).size() == Set.copyOf(parts).size()) {
                return ends;
            }
        }
    }

    /** Which of a study's files it is in. */
    public int fileAmong(List<String> paths) {
        List<String> labels = labels(paths);
        int index = file.isEmpty() && paths.size() == 1 ? 0 : Math.max(labels.indexOf(file), paths.indexOf(file));
        if (index < 0) {
            throw new InputException("To leave out " + this + ", name its file before a colon. The files are "
                    + String.join(", ", labels) + ".");
        }
        return index;
    }

    @Override
    public String toString() {
        return (file.isEmpty() ? "" : file + ":") + from + (to == from ? "" : "-" + to);
    }
}
