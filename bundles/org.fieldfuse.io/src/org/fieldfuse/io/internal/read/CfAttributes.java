package org.fieldfuse.io.internal.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.crs.GridMapping;
import org.fieldfuse.solver.internal.algebra.Vectors;

import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.Dimension;
import ucar.nc2.Variable;
import ucar.nc2.units.SimpleUnit;

/** What the attributes of a NetCDF variable say that it is (CF, chapter 4). */
record CfAttributes(Variable variable) {

    /** What a coordinate measures. */
    enum Role { LONGITUDE, LATITUDE, X, Y, VERTICAL, TIME, OTHER }

    String text(String name) {
        Attribute attribute = variable.findAttribute(name);
        return attribute == null || !attribute.isString() ? "" : Objects.toString(attribute.getStringValue(), "")
                .strip();
    }

    List<String> words(String name) {
        return Arrays.stream(text(name).split("[\\s,]+")).filter(word -> !word.isEmpty()).toList();
    }

    /**
     * Also of numbers that are written as text. A single-precision 0.01 is taken for the 0.01 that its writer meant.
     */
    double[] numbers(String name) {
        Attribute attribute = variable.findAttribute(name);
        return attribute == null ? new double[0] : attribute.isString() ? words(name).stream().mapToDouble(word ->
                Cells.number(word, '.')).filter(Double::isFinite).toArray()
                : Vectors.of(attribute.getLength(), i -> Double.parseDouble(attribute.getNumericValue(i).toString()));
    }

    Role role() {
        String units = text("units").toLowerCase(Locale.ROOT);
        String standard = text("standard_name");
        String name = variable.getShortName().toLowerCase(Locale.ROOT);
        boolean isNamed = standard.isEmpty() && units.matches("(degrees?|deg)?");
        if (!standard.startsWith("grid_") && (units.matches("degrees?_?e(ast)?") || standard.equals("longitude")
                || isNamed && name.matches("lon|longitude"))) {
            return Role.LONGITUDE;
        }
        if (!standard.startsWith("grid_") && (units.matches("degrees?_?n(orth)?") || standard.equals("latitude")
                || isNamed && name.matches("lat|latitude"))) {
            return Role.LATITUDE;
        }
        String axis = standard.matches("projection_[xy]_coordinate") ? standard.split("_")[1] : text("axis")
                .toLowerCase(Locale.ROOT);
        return axis.equals("t") || standard.equals("time") || units.contains(" since ") ? Role.TIME
                : axis.equals("z") || !text("positive").isEmpty()
                || standard.matches("depth|height|altitude|.*_pressure")
                || name.matches("z|depth|lev|level|pres|pressure") ? Role.VERTICAL
                : axis.equals("x") || axis.isEmpty() && name.matches("x|easting") ? Role.X : axis.equals("y")
                || axis.isEmpty() && name.matches("y|northing") ? Role.Y : Role.OTHER;
    }

    /** The length of its unit; NaN if it names none or degrees, and 0 if it is another that is no length. */
    double metres() {
        String units = text("units").toLowerCase(Locale.ROOT);
        if (units.matches("us.survey.f\\w+")) {
            return 1200.0 / 3937;
        }
        SimpleUnit unit = units.isEmpty() || units.startsWith("deg") ? null : SimpleUnit.factory(units);
        if (unit != null && !unit.isUnknownUnit() && unit.isCompatible("m")) {
            return Numbers.round(unit.convertTo(1, SimpleUnit.meterUnit), 12);
        }
        return units.matches("|1|deg.*") ? Double.NaN : 0;
    }

    boolean isText() {
        return variable.getDataType() == DataType.STRING || variable.getDataType() == DataType.CHAR;
    }

    /** Less the one along which the characters of a text lie. */
    List<Dimension> dimensions() {
        return variable.getDimensions().subList(0, Math.max(0, variable.getRank()
                - (variable.getDataType() == DataType.CHAR ? 1 : 0)));
    }

    GridMapping asGridMapping() {
        GridMapping mapping = new GridMapping(new HashMap<>(), new HashMap<>());
        variable.getAttributes().stream().map(Attribute::getShortName).forEach(name -> {
            Optional.of(text(name)).filter(text -> !text.isEmpty()).ifPresent(text -> mapping.texts().put(name, text));
            Optional.of(numbers(name)).filter(numbers -> numbers.length > 0).ifPresent(numbers -> mapping.numbers()
                    .put(name, numbers));
        });
        return mapping;
    }
}
