package org.fieldfuse.covariance.internal;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A setting that a message can name. It is written in the words of the front end that runs: as an option of the command
 * line, as a field of the workbench, or else as a method of the Java API.
 */
public enum Remedy {
    AGENT, AGENT_NAME("name"), ALTITUDE, AT, AUTHORITY, BACKEND, BOUNDS("Input.setLower and setUpper"),
    CALIBRATE("Experiment.setCalibrate"), CELL_SIZE("onCells"), CERTIFICATE, COVARIATES, CRS, DATE_ORDER, DECIMAL,
    DISTANCE, ENCODING, EPSG, EXCEED, EXTENT, FOLDS, FORCE, FROM, GEOGRAPHIC, GRID("onGrid"), IGNORE, INPUTS, INSECURE,
    JOIN, KEEP_LINES, KEY,
    LEARN("LiveSettings.setPilotReadings"), LEAVE_OUT, LEAVE_OUT_AGENT("leaveOutAgents"), LIMITS, MASK, MISSING,
    NOISE("CovarianceSettings.setNoise"), OFFSETS, OUT("writeTo"), OUTLIERS, PARTIAL, PASSWORD_FILE,
    PLANAR("geographic(false)"), RETURN("returning"), SD_COLUMN, SHEET, SPACING, STATE, STATIONS, TAKE_BACK, TEAM,
    TIME, TO_CRS,
    TRANSFORM, USER, VALUE, WAIT_FOR, WHERE;

    /** Those of the Java API. */
    public static final Words JAVA = (remedy, value) -> remedy.method.endsWith(")") ? remedy.method
            : remedy.method + "(" + value + ")";

    private static volatile Words words = JAVA;

    private final String method;

    /** How a front end names its settings. */
    @FunctionalInterface
    public interface Words {

        /** The {@code value} is empty where the setting alone is meant. */
        String of(Remedy remedy, String value);
    }

    Remedy() {
        method = Pattern.compile("_(.)").matcher(name().toLowerCase(Locale.ROOT))
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    Remedy(String method) {
        this.method = method;
    }

    /** For the whole process. A front end calls it as it starts. */
    public static void speak(Words own) {
        words = own;
    }

    /** The setting with a value. */
    public String as(Object value) {
        return words.of(this, String.valueOf(value));
    }

    @Override
    public String toString() {
        return as("");
    }
}
