package org.fieldfuse.covariance.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How inputs map to the coordinates that a covariance sees.
 *
 * @param inputOfCoordinate for each coordinate, the index of the input whose parameters it takes
 */
public record Layout(List<String> inputs, int[] inputOfCoordinate) {
    /** One coordinate for each input. */
    public static Layout plain(List<String> inputs) {
        return new Layout(inputs, IntStream.range(0, inputs.size()).toArray());
    }

    /** This many inputs named x1, x2 and so on. */
    public static Layout plain(int inputs) {
        return plain(IntStream.rangeClosed(1, inputs).mapToObj(i -> "x" + i).toList());
    }

    /** The indices of the named inputs, or of all if none is named. */
    int[] select(List<String> names) {
        if (names.isEmpty()) {
            return IntStream.range(0, inputs.size()).toArray();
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
