package org.fieldfuse.study.internal.edit;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Problem;
import org.fieldfuse.model.internal.StudyRules;

/**
 * One value that can be shown and typed, in a form or among the properties.
 *
 * @param hint what it means, and what an empty one stands for
 * @param choices the values allowed, or none if any text is
 * @param needsDesign whether its edits use the resolved design, and so must wait for a current one
 * @param setter the edit that a new text makes, which fails if the text cannot be used; null if it is read-only
 */
public record Field(String label, String hint, Kind kind, List<String> choices, String text, boolean needsDesign,
        Function<String, Edit> setter) {
    /** How a form shows it. */
    public enum Kind {
        TEXT, CHOICE, FLAG, FILE
    }

    /** The choice that stands for null. */
    public static final String AUTOMATIC = "automatic";
    /** Numbers are shown to so many digits. The study keeps them all until another is typed. */
    static final int DIGITS = 5;

    static Field shown(String label, String text) {
        return new Field(label, label, Kind.TEXT, List.of(), text, false, null);
    }

    /** Its setter gets the trimmed text, or null for none. */
    static Field text(String label, String hint, Object value, BiConsumer<Study, String> setter) {
        String text = value instanceof Double number ? Numbers.rounded(Numbers.exact(number), DIGITS)
                : Objects.toString(value, "");
        return new Field(label, hint, Kind.TEXT, List.of(), text, false,
                typed -> (study, resolved) -> setter.accept(study, typed.isBlank() ? null : typed.strip()));
    }

    static Field number(String label, String hint, Double value, BiConsumer<Study, Double> setter) {
        return text(label, hint, value, (study, text) -> setter.accept(study, text == null ? null
                : Numbers.parse(text, label))).checked();
    }

    static Field whole(String label, String hint, Number value, BiConsumer<Study, Integer> setter) {
        return text(label, hint, value, (study, text) -> {
            if (text != null && !text.matches("-?\\d{1,9}")) {
                throw new InputException(label + " must be a whole number, but is '" + text + "'.");
            }
            setter.accept(study, text == null ? null : Integer.valueOf(text));
        }).checked();
    }

    static Field numbers(String label, String hint, Tuple value, BiConsumer<Study, Tuple> setter) {
        return text(label, hint, value, (study, text) -> setter.accept(study, text == null ? null
                : Tuple.valueOf(text)));
    }

    static Field flag(String label, String hint, boolean value, BiConsumer<Study, Boolean> setter) {
        return text(label, hint, value, (study, text) -> setter.accept(study, Boolean.valueOf(text)))
                .as(Kind.FLAG, List.of("false", "true"));
    }

    /** A choice among options, with a first one that stands for null. */
    static Field optional(String label, String hint, String none, List<String> options, String value,
            BiConsumer<Study, String> setter) {
        return text(label, hint, Objects.requireNonNullElse(value, none),
                (study, text) -> setter.accept(study, none.equals(text) ? null : text))
                .among(Stream.concat(Stream.of(none), options.stream()).toList());
    }

    /** The present value stays among the options, even if it is not one of them. */
    Field among(List<String> options) {
        return as(Kind.CHOICE, Stream.concat(options.stream(), Stream.of(text)).distinct().toList());
    }

    Field as(Kind other, List<String> options) {
        return new Field(label, hint, other, options, text, needsDesign, setter);
    }

    /** One that refuses a value which the study's rules reject, in place of taking it and listing a problem. */
    Field checked() {
        return new Field(label, hint, kind, choices, text, needsDesign, typed -> (study, resolved) -> {
            Supplier<List<String>> problems = () -> StudyRules.validate(study).stream().map(Problem::message).toList();
            List<String> before = problems.get();
            setter.apply(typed).apply(study, resolved);
            problems.get().stream().filter(problem -> !before.contains(problem)).findFirst().ifPresent(problem -> {
                throw new InputException(problem);
            });
        });
    }

    /** One that cannot be left empty. */
    Field required() {
        return new Field(label, hint, kind, choices, text, needsDesign, typed -> {
            if (typed.isBlank()) {
                throw new InputException(label + " needs a value.");
            }
            return setter.apply(typed);
        });
    }

    /** One whose edit needs the resolved design. */
    static Field edit(String label, String hint, String text, Function<String, Edit> setter) {
        return new Field(label, hint, Kind.TEXT, List.of(), text, true, setter);
    }
}
