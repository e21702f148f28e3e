package org.fieldfuse.covariance.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How inputs map to the coordinates that a covariance sees.
 *
 * @param inputs all that an expression can name
 * @param inputOfCoordinate for each coordinate, the index of the input whose parameters it takes
 */
public record Layout(List<String> inputs, List<Role> roles, int[] inputOfCoordinate) {
    /** What an input is. A factor that names none acts on places and times. */
    public enum Role {
        PLACE,
        TIME,
        /** East or north, in place of longitude and latitude. */
        DIRECTION,
        COVARIATE;

        /** Whether it measures the way from one place to another, so that it may share a length-scale. */
        public boolean isDistance() {
            return this == PLACE || this == DIRECTION;
        }
    }

    /** This many inputs named x1, x2 and so on, with one coordinate each. */
    public static Layout plain(int inputs) {
        return new Layout(IntStream.rangeClosed(1, inputs).mapToObj(i -> "x" + i).toList(),
                Collections.nCopies(inputs, Role.PLACE), IntStream.range(0, inputs).toArray());
    }

    /** The indices of the named inputs, or of all places and times if none is named. */
    public int[] select(List<String> names) {
        if (names.isEmpty()) {
            return IntStream.range(0, inputs.size())
                    .filter(i -> roles.get(i) == Role.PLACE || roles.get(i) == Role.TIME).toArray();
        }
        int[] selected = names.stream().mapToInt(this::indexOf).distinct().toArray();
        if (selected.length < names.size()) {
            throw new InputException("The covariance names an input twice in " + names + ".");
        }
        return selected;
    }

    /** The coordinates of some inputs, in the inputs' order. */
    public int[] coordinatesOf(int... selected) {
        return Arrays.stream(selected).flatMap(
                input -> IntStream.range(0, inputOfCoordinate.length).filter(c -> inputOfCoordinate[c] == input))
                .toArray();
    }

    private int indexOf(String name) {
        return IntStream.range(0, inputs.size()).filter(i -> inputs.get(i).equalsIgnoreCase(name)).findFirst()
                .orElseThrow(() -> new InputException("The covariance names the input '" + name
                        + "', but the inputs are " + String.join(", ", inputs) + "."));
    }
}
