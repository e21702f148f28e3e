package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.GridMapping;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;

import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.Dimension;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** CF NetCDF: a grid if the targets lie on one, or else a list of points. */
public final class NetCdfMapWriter implements SignedWriter {
    private static final String MAPPING = "crs";
    private static final Map<Axis.Kind, List<String>> STANDARD = Map.of(
            Axis.Kind.LONGITUDE, List.of("longitude", "degrees_east", "X"),
            Axis.Kind.LATITUDE, List.of("latitude", "degrees_north", "Y"),
            Axis.Kind.DATE, List.of("time", "days since 1970-01-01 00:00:00", "T"));

    @Override
    public String name() {
        return "NetCDF";
    }

    @Override
    public List<String> extensions() {
        return List.of(".nc");
    }

    /** Tools that keep the source add attributes of their own. */
    @Override
    public String signature(List<String> chosen) {
        return "\\ACDF\\x02.*\\x0c\\x00{3}(\\x02|\\x03(?=.{80,90}featureType)).{4}Conventions.{21}source.{10}FieldFuse";
    }

    @Override
    public void write(FieldMap predicted, String extension, Path file) throws IOException {
        MapData map = MapData.of(predicted);
        NetcdfFileWriter writer = NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, file.toString());
        try {
            writer.setLargeFile(true);
            writer.setFill(false);
            writer.addGroupAttribute(null, new Attribute("Conventions", "CF-1.8"));
            writer.addGroupAttribute(null, new Attribute("source", "FieldFuse"));
            Map<Variable, double[]> contents = define(writer, map);
            writer.create();
            for (Map.Entry<Variable, double[]> entry : contents.entrySet()) {
                writer.write(entry.getKey(), Array.factory(DataType.DOUBLE, entry.getKey().getShape(),
                        entry.getValue()));
            }
        } catch (InvalidRangeException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            writer.close();
        }
    }

    private static Map<Variable, double[]> define(NetcdfFileWriter writer, MapData map) {
        // CF wants time slowest, then latitude, then longitude.
        List<Axis> axes = map.space().axes();
        int[] order = IntStream.range(0, axes.size()).boxed()
                .sorted(Comparator.comparingInt(d -> axes.get(d).isTime() ? 3
                : d == map.space().shownInputs()[0] ? 0 : d == map.space().shownInputs()[1] ? 1 : 2)).mapToInt(d -> d)
                .toArray();
        Points points = new Points(Arrays.stream(order).mapToObj(d -> map.targets().axes()[d])
                .toArray(double[][]::new));
        Lattice lattice = Lattice.of(points).orElse(null);
        List<Dimension> dimensions = new ArrayList<>();
        if (lattice == null) {
            dimensions.add(writer.addDimension(null, "point", points.size()));
            writer.addGroupAttribute(null, new Attribute("featureType", "point"));
        }
        Map<Variable, double[]> contents = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < order.length; i++) {
            String own = axes.get(order[i]).name();
            String name = Stream.iterate(identifier(own), text -> text + "_").filter(text ->  !map.layers()
                    .containsKey(text) && !text.equals(MAPPING) && taken.add(text)).findFirst()
                    .orElseThrow();
            if (lattice != null) {
                dimensions.add(0, writer.addDimension(null, name, lattice.levels()[i].length));
            }
            Variable variable = writer.addVariable(null, name, DataType.DOUBLE, List.of(dimensions.get(0)));
            if (!name.equals(own)) {
                variable.addAttribute(new Attribute("long_name", own));
            }
            describe(variable, axes.get(order[i]), map.space().isGeographic() ? -1 : i, map.crs());
            contents.put(variable, lattice == null ? points.axes()[i] : lattice.levels()[i]);
        }
        String coordinates = contents.keySet().stream().map(Variable::getShortName).collect(Collectors.joining(" "));
        map.system().ifPresent(crs -> contents.put(addMapping(writer, GridMapping.of(crs)), new double[1]));
        map.layers().forEach((name, values) -> {
            Variable variable = writer.addVariable(null, identifier(name), DataType.DOUBLE, dimensions);
            variable.addAttribute(new Attribute("long_name", name + " of " + map.valueName()));
            variable.addAttribute(new Attribute("_FillValue", Double.NaN));
            map.system().ifPresent(crs -> variable.addAttribute(new Attribute("grid_mapping", MAPPING)));
            if (!map.unit().isEmpty() && !name.startsWith("log_") && !name.startsWith(MapData.EXCEED)) {
                variable.addAttribute(new Attribute("units", map.unit()));
            }
            if (lattice == null) {
                variable.addAttribute(new Attribute("coordinates", coordinates));
            }
            contents.put(variable, lattice == null ? values : lattice.spread(values));
        });
        return contents;
    }

    private static Variable addMapping(NetcdfFileWriter writer, GridMapping mapping) {
        Variable variable = writer.addVariable(null, MAPPING, DataType.DOUBLE, List.<Dimension>of());
        mapping.texts().forEach((name, text) -> variable.addAttribute(new Attribute(name, text)));
        mapping.numbers().forEach((name, numbers) -> variable.addAttribute(new Attribute(name,
                Array.factory(numbers))));
        return variable;
    }

    /** The first two planar inputs, at places 0 and 1, are marked as X and Y so that GIS tools place the grid. */
    private static void describe(Variable variable, Axis axis, int place, Crs crs) {
        boolean isOnMap = !axis.isTime() && (place == 0 || place == 1);
        List<String> standard = STANDARD.get(isOnMap && crs != null && crs.isGeographic() ? place == 0
                ? Axis.Kind.LONGITUDE : Axis.Kind.LATITUDE : axis.kind());
        if (standard != null) {
            variable.addAttribute(new Attribute("standard_name", standard.get(0)));
            variable.addAttribute(new Attribute("units", standard.get(1)));
            variable.addAttribute(new Attribute("axis", standard.get(2)));
        } else if (isOnMap) {
            Optional.ofNullable(crs).filter(Crs::isDefined).map(Crs::metresPerUnit).ifPresent(metres ->
                    variable.addAttribute(new Attribute("units",
                    metres == 1 ? "m" : metres == 1000 ? "km" : metres == 0.3048 ? "ft" : Math.abs(metres * 3937
                    - 1200) < 1e-6 ? "US_survey_foot" : metres + " m")));
            variable.addAttribute(new Attribute("standard_name", "projection_" + "xy".charAt(place) + "_coordinate"));
            variable.addAttribute(new Attribute("axis", "XY".substring(place, place + 1)));
        }
        if (axis.kind() == Axis.Kind.DATE) {
            variable.addAttribute(new Attribute("calendar", "proleptic_gregorian"));
        }
    }

    private static String identifier(String name) {
        return name.replaceAll("[^A-Za-z0-9_]", "_").replaceFirst("^(?=[^A-Za-z])", "v");
    }
}
