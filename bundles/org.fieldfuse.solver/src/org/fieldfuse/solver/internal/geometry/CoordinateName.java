package org.fieldfuse.solver.internal.geometry;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The names that people and loggers give coordinates, such as "GPS Latitude °" or "field.pose.position.x". */
public enum CoordinateName {
    LONGITUDE("lon|long|lng|longitude"), LATITUDE("lat|latitude"),
            EASTING("x|xlocation|xcoord|east|easting|rechtswert"),
                    NORTHING("y|ylocation|ycoord|north|northing|hochwert");

    /** The words that can stand beside the name and leave it a coordinate. */
    private static final Pattern BESIDE = Pattern.compile("gps|gnss|nav|decimal|dec|deg|degrees?|dd|wgs|utm|rd|itm"
            + "|m|km|cm|mm|ft|met(er|re)s?|east|north|e|n|\\d+"
            + "|field|pose|pos|position|point|location|coord|coordinate|geo|map|site|station|sample|");

    private final Pattern word;

    CoordinateName(String words) {
        word = Pattern.compile(words);
    }

    public boolean matches(String name) {
        List<String> words = List.of(name.replaceAll("(?<=[a-z])(?=[A-Z\\d])|(?<=[A-Z])(?=[A-Z][a-z]|\\d)", " ")
                .toLowerCase(Locale.ROOT).split("[^\\p{L}\\d]+"));
        List<String> rest = words.stream().filter(BESIDE.asMatchPredicate().negate()).toList();
        return rest.isEmpty() ? words.stream().anyMatch(word.asMatchPredicate()) : rest.size() == 1
                && word.matcher(rest.get(0)).matches();
    }
}
