package org.fieldfuse.covariance.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

import org.fieldfuse.covariance.internal.CovarianceSpec.Factor;

/** Reads expressions such as {@code matern32[lon,lat](scale=300)*periodic[date](period=365.25)+matern12}. */
final class SpecParser {
    static final String FAMILY_ID = "[a-z][a-zA-Z0-9.-]*";
    private static final int MOST_FACTORS = 32;

    private final String text;
    private int position;
    private int factors;

    SpecParser(String text) {
        this.text = text;
    }

    CovarianceSpec parse() {
        List<List<Factor>> terms = new ArrayList<>();
        do {
            List<Factor> term = new ArrayList<>();
            do {
                term.add(factor());
            } while (accept('*'));
            terms.add(List.copyOf(term));
        } while (accept('+'));
        if (position < text.length()) {
            throw expected("'+', '*' or the end");
        }
        return new CovarianceSpec(List.copyOf(terms));
    }

    private Factor factor() {
        if (++factors > MOST_FACTORS) {
            throw new InputException("A covariance may have at most " + MOST_FACTORS + " parts.");
        }
        String family = token(FAMILY_ID, "the name of a covariance, such as matern32");
        List<String> inputs = new ArrayList<>();
        if (accept('[')) {
            do {
                inputs.add(token("[^,\\]]+", "the name of an input").strip());
            } while (accept(','));
            require(']');
        }
        Map<String, double[]> values = new LinkedHashMap<>();
        if (accept('(') && !accept(')')) {
            do {
                String name = token("[a-zA-Z][a-zA-Z0-9-]*", "the name of a parameter");
                require('=');
                if (values.put(name, numbers(family + "'s " + name)) != null) {
                    throw new InputException("The covariance '" + text + "' gives " + name + " twice.");
                }
            } while (accept(','));
            require(')');
        }
        return new Factor(family, List.copyOf(inputs), Collections.unmodifiableMap(values));
    }

    private double[] numbers(String what) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        do {
            numbers.add(accept('?') ? Double.NaN : CovarianceSpec.entry(token("[^,:()\\s]+", "a number"), what));
        } while (accept(':'));
        return numbers.build().toArray();
    }

    private String token(String pattern, String what) {
        skipSpace();
        Matcher matcher = Pattern.compile(pattern).matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            throw expected(what);
        }
        position = matcher.end();
        return matcher.group();
    }

    private void require(char symbol) {
        if (!accept(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    private boolean accept(char symbol) {
        skipSpace();
        boolean found = position < text.length() && text.charAt(position) == symbol;
        position += found ? 1 : 0;
        return found;
    }

    private void skipSpace() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private InputException expected(String what) {
        return new InputException("Cannot read the covariance '" + text + "': expected " + what + " at character "
                + (position + 1) + ". An example is matern32(variance=1,scale=3:3)+matern12.");
    }
}
