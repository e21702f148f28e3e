package org.fieldfuse.model.internal;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.Extent;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.Study;

/** Ranges along an input, as they are typed: FROM:TO, or one value. */
public final class Extents {

    private Extents() {
    }

    public static Extent of(String input, double from, double to) {
        Extent extent = Studies.FACTORY.createExtent();
        extent.setInput(input);
        extent.setFrom(from);
        extent.setTo(to);
        return extent;
    }

    /** A map that is {@code reprojected} has inputs that the study has not. */
    public static Extent parse(String name, String range, Study study, boolean reprojected) {
        Input input = named(name, study).or(() -> Optional.of(plain(name)).filter(other -> reprojected))
                .orElseThrow(() -> new InputException(Remedy.EXTENT + " names '" + name + "', and the inputs are "
                        + String.join(", ", Studies.space(study).names()) + "."));
        String[] ends = ends(input, range);
        if (ends.length > 2) {
            throw new InputException(Remedy.EXTENT + " needs FROM:TO or one value for " + name + ", but has '" + range
                    + "'.");
        }
        return of(name, Studies.coordinate(input, ends[0]), Studies.coordinate(input, ends[ends.length - 1]));
    }

    /** Splits FROM:TO. The colons of a time of day are followed by two digits, and that between the ends by a year. */
    public static String[] ends(Input input, String range) {
        return range.split(input.getKind() == InputKind.DATE ? ":(?=\\d{4}|$)" : ":", -1);
    }

    public static String text(Extent extent, Study study) {
        boolean areDates = named(extent.getInput(), study).filter(input -> input.getKind() == InputKind.DATE)
                .isPresent();
        return DoubleStream.of(extent.getFrom(), extent.getTo()).distinct().mapToObj(end -> areDates ? Dates.format(end)
                : Numbers.exact(end)).collect(Collectors.joining(":", extent.getInput() + "=", ""));
    }

    private static Optional<Input> named(String name, Study study) {
        return study.getDomain().getInputs().stream().filter(input -> input.getName().equalsIgnoreCase(name))
                .findFirst();
    }

    private static Input plain(String name) {
        return Studies.input(name, InputKind.PLAIN, null, null);
    }
}
