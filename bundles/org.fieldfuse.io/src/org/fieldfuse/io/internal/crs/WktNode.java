package org.fieldfuse.io.internal.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;

/** A keyword of well-known text, with the values and the further keywords in its brackets. */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
    private static final Pattern TOKEN = Pattern.compile("\"(?:[^\"]++|\"\")*+\"|[\\[\\]()]|[^\\s,\\[\\]()\"]+");
    private static final int DEEPEST = 16;

    static WktNode parse(String text) {
        Deque<String> tokens = TOKEN.matcher(text).results().map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
        return read(tokens.pop(), tokens, 0);
    }

    private static WktNode read(String keyword, Deque<String> tokens, int depth) {
        WktNode node = new WktNode(keyword.toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
        tokens.poll();
        while (!tokens.isEmpty() && depth < DEEPEST) {
            String token = tokens.pop();
            if (token.matches("[\\])]")) {
                return node;
            } else if (!tokens.isEmpty() && tokens.peek().matches("[\\[(]")) {
                node.children.add(read(token, tokens, depth + 1));
            } else {
                node.values.add(token.startsWith("\"") ? token.substring(1, token.length() - 1).replace("\"\"", "\"")
                : token);
            }
        }
        throw new InputException("The WKT of the reference system has a bracket that is never closed.");
    }

    boolean is(String keywords) {
        return keyword.matches(keywords);
    }

    String name() {
        return values.isEmpty() ? "" : values.get(0);
    }

    double number(int place) {
        return Numbers.parse(place < values.size() ? values.get(place) : "", "In the reference system, a value of "
                + keyword);
    }

    Stream<WktNode> all(String keywords) {
        return children.stream().filter(child -> child.is(keywords));
    }

    Optional<WktNode> child(String keywords) {
        return all(keywords).findFirst();
    }

    /** Itself, or else the first below it at any depth. */
    Optional<WktNode> find(String keywords) {
        return is(keywords) ? Optional.of(this) : children.stream().flatMap(child -> child.find(keywords).stream())
                .findFirst();
    }
}
