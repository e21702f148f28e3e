package org.fieldfuse.io.internal.write;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * A map in the solver's types.
 *
 * @param layers by name, a value for each target
 * @param crs null if it is unknown
 * @param style how the user wants it written
 */
public record MapData(Space space, Points targets, Map<String, double[]> layers, String valueName, String unit,
        Crs crs, Style style) implements FieldMap {
    /** What the name of a layer of chances starts with. */
    public static final String EXCEED = "exceed_";

    /**
     * What formats may need beyond the numbers.
     *
     * @param isChosen whether the user chose the layers, so that a format must write them all or refuse
     * @param further layers that the user asked for, which are written besides the usual ones
     * @param picture gives what lies under the map. Only formats that draw ask for it
     * @param doubted the places of the readings that the map was made without, and that may be true
     */
    public record Style(boolean isChosen, List<String> further, Supplier<Optional<Underlay>> picture,
            List<Points> doubted) {
    }

    public MapData(Space space, Points targets, Map<String, double[]> layers, String valueName, String unit,
            Crs crs) {
        this(space, targets, layers, valueName, unit, crs, new Style(false, List.of(), Optional::empty,
                List.of()));
    }

    /** Every map is one of these. */
    public static MapData of(FieldMap map) {
        return (MapData) map;
    }

    /** Longitudes and latitudes that name no system are on WGS 84. */
    Optional<Crs> system() {
        return Optional.ofNullable(crs == null && space.isGeographic() ? Crs.WGS84 : crs);
    }

    public MapData withLayers(Map<String, double[]> others) {
        return new MapData(space, targets, others, valueName, unit, crs, style);
    }

    /** The same layers at other targets. */
    public MapData at(Points others, Map<String, double[]> values) {
        return new MapData(space, others, values, valueName, unit, crs, style);
    }

    public MapData over(Supplier<Optional<Underlay>> picture) {
        return new MapData(space, targets, layers, valueName, unit, crs, new Style(style.isChosen(),
                style.further(), picture, style.doubted()));
    }

    public MapData doubting(List<Points> places) {
        return new MapData(space, targets, layers, valueName, unit, crs, new Style(style.isChosen(),
                style.further(), style.picture(), places));
    }

    /** With these layers only, in this order; or for none with all, of which the {@code further} were asked for. */
    public MapData showing(List<String> names, List<String> further) {
        Map<String, double[]> chosen = new LinkedHashMap<>();
        names.forEach(name -> chosen.put(name, layers.get(name)));
        return new MapData(space, targets, names.isEmpty() ? layers : chosen, valueName, unit, crs,
                new Style(!names.isEmpty(), further, style.picture(), style.doubted()));
    }

    /** The layers that the user chose, or else the first few, for a format that does not take them all. */
    public List<String> bands(int usualCount) {
        return style.isChosen() ? layerNames() : Stream.concat(layerNames().stream().limit(usualCount), style.further()
                .stream()).distinct().toList();
    }

    @Override
    public int size() {
        return targets.size();
    }

    @Override
    public List<Column> inputs() {
        return space.axes().stream().map(axis -> new Column(axis.name(),
                axis.kind() == Axis.Kind.DATE ? Column.Type.DATE : Column.Type.NUMBER,
                axis.kind() == Axis.Kind.LONGITUDE ? "degrees_east"
                        : axis.kind() == Axis.Kind.LATITUDE ? "degrees_north" : "")).toList();
    }

    @Override
    public double[] coordinates(int input) {
        return targets.axes()[input].clone();
    }

    @Override
    public List<String> layerNames() {
        return List.copyOf(layers.keySet());
    }

    @Override
    public double[] layer(String name) {
        if (!layers.containsKey(name)) {
            throw new InputException("The map has no layer '" + name + "'. It has " + String.join(", ", layerNames())
                    + ".");
        }
        return layers.get(name).clone();
    }

    @Override
    public OptionalInt epsg() {
        return crs == null || crs.epsg() == 0 ? OptionalInt.empty() : OptionalInt.of(crs.epsg());
    }
}
