package org.fieldfuse.io.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.Variable;
import ucar.nc2.time.Calendar;
import ucar.nc2.time.CalendarDateUnit;

/** Turns a NetCDF variable's stored numbers into values by the CF conventions: missing, packed and time values. */
final class CfDecoder {
    private static final double MILLISECONDS_PER_DAY = 86_400_000;
    private static final Map<DataType, Double> DEFAULT_FILLS = Map.of(DataType.SHORT, -32767.0, DataType.INT,
            -2147483647.0, DataType.FLOAT, (double) 9.96921e36f, DataType.DOUBLE, 9.969209968386869e36);

    private final Variable variable;
    private final double[] missing;
    private final double least;
    private final double most;
    private final double scale;
    private final double offset;
    private final double origin;
    private final double step;
    private final boolean isDate;

    CfDecoder(Variable variable) {
        this.variable = variable;
        DataType type = variable.getDataType();
        double[] fill = stored("_FillValue");
        missing = DoubleStream.concat(Arrays.stream(stored("missing_value")), fill.length > 0 ? Arrays.stream(fill)
                : DoubleStream.of(DEFAULT_FILLS.getOrDefault(type, Double.NaN)))
                .map(value -> type == DataType.FLOAT ? (float) value : value).toArray();
        double[] range = limits("valid_range");
        least = range.length == 2 ? range[0] : Arrays.stream(limits("valid_min")).min().orElse(Double.NaN);
        most = range.length == 2 ? range[1] : Arrays.stream(limits("valid_max")).max().orElse(Double.NaN);
        scale = decimal("scale_factor", 1);
        offset = decimal("add_offset", 0);
        String calendar = text("calendar").toLowerCase(Locale.ROOT);
        isDate = text("units").matches("(?i)(milli)?(sec|min|h|d|s)\\w* since .*")
                && List.of("", "standard", "gregorian", "proleptic_gregorian").contains(calendar);
        CalendarDateUnit unit = !isDate ? null : CalendarDateUnit.withCalendar(
                calendar.startsWith("proleptic") ? Calendar.proleptic_gregorian : Calendar.gregorian, text("units"));
        origin = unit == null ? 0 : unit.makeCalendarDate(0).getMillis();
        step = unit == null ? 1 : unit.makeCalendarDate(1).getMillis() - origin;
    }

    /** Times in months or years, or of a model's calendar, have no dates and stay numbers. */
    boolean isDate() {
        return isDate;
    }

    String text(String name) {
        Attribute attribute = variable.findAttribute(name);
        return attribute == null || !attribute.isString() ? "" : Objects.toString(attribute.getStringValue(), "")
                .strip();
    }

    double decode(double stored) {
        for (double fill : missing) {
            if (stored == fill) {
                return Double.NaN;
            }
        }
        if (stored < least || stored > most) {
            return Double.NaN;
        }
        double value = stored * scale + offset;
        return isDate ? (origin + value * step) / MILLISECONDS_PER_DAY : value;
    }

    /** Valid limits count for data only, and only in the stored type: files often get the others wrong. */
    private double[] limits(String name) {
        Attribute attribute = variable.findAttribute(name);
        boolean applies = attribute != null && attribute.getDataType() == variable.getDataType()
                && !variable.isCoordinateVariable();
        return applies ? stored(name) : new double[0];
    }

    private double[] stored(String name) {
        Attribute attribute = variable.findAttribute(name);
        if (attribute == null || attribute.isString()) {
            return new double[0];
        }
        double wrap = variable.isUnsigned() ? Math.pow(2, Byte.SIZE * variable.getElementSize()) : 0;
        return IntStream.range(0, attribute.getLength()).mapToDouble(i -> attribute.getNumericValue(i).doubleValue())
                .map(value -> value < 0 ? value + wrap : value).toArray();
    }

    /** A single-precision 0.01 is taken for the 0.01 that its writer meant. */
    private double decimal(String name, double absent) {
        Attribute attribute = variable.findAttribute(name);
        return attribute == null || attribute.isString() ? absent
                : Double.parseDouble(attribute.getNumericValue().toString());
    }
}
