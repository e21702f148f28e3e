package org.fieldfuse.io.internal.read;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.geometry.Space;

import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.Variable;

/** Turns a NetCDF variable's stored numbers into values by the CF conventions: missing, packed and time values. */
final class CfDecoder {
    private static final Map<DataType, Double> DEFAULT_FILLS = Map.of(DataType.SHORT, -32767.0, DataType.INT,
            -2147483647.0,
            DataType.LONG, -9223372036854775806.0, DataType.FLOAT, (double) 9.96921e36f, DataType.DOUBLE,
                    9.969209968386869e36);

    private final Variable variable;
    private final CfAttributes attributes;
    private final double[] missing;
    private final double least;
    private final double most;
    /** Whether the valid range may be of the unpacked values, as files often have it against the conventions. */
    private final boolean mayBeUnpacked;
    private final double scale;
    private final double offset;
    private final CfTime date;

    CfDecoder(Variable variable) {
        this.variable = variable;
        attributes = new CfAttributes(variable);
        scale = Arrays.stream(attributes.numbers("scale_factor")).findFirst().orElse(1);
        offset = Arrays.stream(attributes.numbers("add_offset")).findFirst().orElse(0);
        double[] fill = stored("_FillValue");
        double usual = variable.isUnsigned() && variable.getElementSize() > 1 ? turn() - 1
                : DEFAULT_FILLS.getOrDefault(variable.getDataType(), Double.NaN);
        missing = DoubleStream.concat(Arrays.stream(stored("missing_value")), fill.length > 0 ? Arrays.stream(fill)
                : DoubleStream.of(usual)).toArray();
        // Files often get the valid range of coordinates wrong, as with longitudes to 360.
        boolean applies = !variable.isCoordinateVariable() && attributes.role() != CfAttributes.Role.TIME;
        double[] range = stored("valid_range");
        double low = range.length == 2 ? range[0] : Arrays.stream(stored("valid_min")).min().orElse(Double.NaN);
        double high = range.length == 2 ? range[1] : Arrays.stream(stored("valid_max")).max().orElse(Double.NaN);
        boolean isLongitude = attributes.role() == CfAttributes.Role.LONGITUDE && scale == 1;
        least = !applies || low >= high ? Double.NaN : isLongitude ? Math.min(low, -Space.FULL_CIRCLE / 2) : low;
        most = !applies || low >= high ? Double.NaN : isLongitude ? Math.max(high, Space.FULL_CIRCLE) : high;
        mayBeUnpacked = Stream.of("valid_range", "valid_min", "valid_max").map(variable::findAttribute)
                .anyMatch(limit -> limit != null && limit.getDataType() != variable.getDataType());
        date = CfTime.of(attributes).filter(time -> time.calendar().equals(CfTime.STANDARD)).orElse(null);
    }

    /** Times in months or years, or of a model's calendar, have no dates and stay numbers. */
    boolean isDate() {
        return date != null;
    }

    double decode(double read) {
        double stored = read < 0 && variable.isUnsigned() ? read + turn() : read;
        for (double fill : missing) {
            if (stored == fill) {
                return Double.NaN;
            }
        }
        double value = stored * scale + offset;
        if ((stored < least || stored > most) && (!mayBeUnpacked || value < least || value > most)) {
            return Double.NaN;
        }
        return date != null ? (date.origin() + value * date.step()) / CfTime.MILLISECONDS_PER_DAY : value;
    }

    private double turn() {
        return Math.scalb(1.0, Byte.SIZE * variable.getElementSize());
    }

    /** An attribute's numbers as the variable would hold them. */
    private double[] stored(String name) {
        Attribute attribute = variable.findAttribute(name);
        boolean isWhole = attribute != null && attribute.getDataType().isIntegral();
        DoubleStream numbers = attribute == null || attribute.isString() ? Arrays.stream(attributes.numbers(name))
                : IntStream.range(0, attribute.getLength()).mapToDouble(i -> attribute.getNumericValue(i).doubleValue())
                        .flatMap(value -> name.matches("missing_value") && attribute.getDataType() == DataType.FLOAT
                        ? DoubleStream.of(value, Double.parseDouble(String.valueOf((float) value)))
                        : DoubleStream.of(value));
        return numbers.map(value -> variable.getDataType() == DataType.FLOAT ? (float) value : isWhole && value < 0
                && variable.isUnsigned() ? value + turn() : value).toArray();
    }
}
