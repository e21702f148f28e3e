package org.fieldfuse.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.ecore.EAttribute;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MapSettings;
import org.fieldfuse.model.StudyPackage;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Extents;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.study.internal.map.MapOrder;

/**
 * Where to predict, which layers to make, and where the map goes. What it does not say is as the study's map settings
 * have it.
 */
public final class MapRequest {

    private final List<Consumer<LocatedStudy>> changes = new ArrayList<>();
    private final Map<String, double[]> extents = new LinkedHashMap<>();
    private final Map<EAttribute, double[]> further = new LinkedHashMap<>();
    private double[][] points;
    private Path output;
    private boolean isForced;

    /** Predicts at the centres of so many cells along each input, less those outside the study's mask or surface. */
    public MapRequest onGrid(int... cells) {
        Tuple counts = Tuple.of(cells);
        return place(null, study -> study.study().getMap().setGrid(counts));
    }

    /**
     * Predicts on square cells of this size, in the units of the map's two inputs. Their edges are whole multiples of
     * the size, unless an extent is given. Any further input is mapped at each value that the readings have.
     */
    public MapRequest onCells(double size) {
        return onCells(size, LengthUnit.NONE);
    }

    /**
     * The same in a unit. Over longitude and latitude, cells in metres are square on the ground at the map's middle.
     */
    public MapRequest onCells(double size, LengthUnit unit) {
        return place(null, study -> {
            study.study().getMap().setCellSize(size);
            study.study().getMap().setCellUnit(unit);
        });
    }

    /** Predicts at the rows of a file. If it has the value column, the map is scored against that. */
    public MapRequest at(Path file) {
        return place(null, study -> {
            study.study().getMap().getExtents().clear();
            study.study().getMap().setTargetsPath(study.folder().toString().isEmpty() ? file.toString()
                    : study.relative(file));
        });
    }

    /**
     * Predicts at some points, each with a coordinate for each input, then a value of each covariate with no raster.
     */
    public MapRequest at(double[][] targets) {
        return place(Arrays.stream(targets).map(double[]::clone).toArray(double[][]::new),
                study -> study.study().getMap().getExtents().clear());
    }

    /** Sets the range of a grid along one input, in place of the domain's. Equal ends give one slice. */
    public MapRequest extent(String input, double from, double to) {
        extents.put(input, new double[] {from, to});
        return this;
    }

    /** Chooses the map's layers, such as "mean" and "sd", and their order. */
    public MapRequest layers(String... names) {
        List<String> chosen = List.of(names);
        changes.add(study -> ECollections.setEList(study.study().getMap().getLayers(), chosen));
        return this;
    }

    /** Adds a layer for each threshold, such as "exceed_500": the chance that a new reading lies above it. */
    public MapRequest exceed(double... thresholds) {
        return add(StudyPackage.Literals.MAP_SETTINGS__THRESHOLDS, thresholds);
    }

    /** Adds a layer for each probability, such as "q10" for 0.1: the value that a new reading stays below so often. */
    public MapRequest quantiles(double... probabilities) {
        return add(StudyPackage.Literals.MAP_SETTINGS__QUANTILES, probabilities);
    }

    /** Names the coordinate reference system of the readings. Nothing is reprojected. */
    public MapRequest epsg(int code) {
        changes.add(study -> study.study().getMap().setEpsg(code));
        return this;
    }

    /**
     * Gives the map in another reference system: an EPSG code such as "EPSG:3857", a PROJ string, or WKT. Its inputs
     * are then lon and lat, or x and y, and a cell size and an extent are in their units.
     */
    public MapRequest toCrs(String system) {
        changes.add(study -> study.study().getMap().setSystem(system));
        return this;
    }

    /** Also writes the map, in the format of the file's extension. That is checked before the work begins. */
    public MapRequest writeTo(Path file) {
        output = file;
        return this;
    }

    /** Says whether the map may replace any file but an input. By default only a map that FieldFuse wrote may go. */
    public MapRequest force(boolean replaces) {
        isForced = replaces;
        return this;
    }

    /** Makes it the study's own map, but for points in memory and the output. */
    public void storeIn(LocatedStudy study) {
        MapSettings map = study.study().getMap();
        changes.forEach(change -> change.accept(study));
        further.forEach((feature, values) -> map.eSet(feature, Tuple.of(values)));
        extents.forEach((input, ends) -> {
            map.getExtents().removeIf(other -> input.equalsIgnoreCase(other.getInput()));
            map.getExtents().add(Extents.of(input, ends[0], ends[1]));
        });
    }

    /** For FieldFuse's own jobs. */
    public MapOrder order(LocatedStudy study) {
        LocatedStudy copy = study.copy();
        storeIn(copy);
        MapOrder order = new MapOrder(copy.study().getMap(), copy, Optional.ofNullable(points));
        Optional.ofNullable(output).ifPresent(order::writeTo);
        return order;
    }

    /** For FieldFuse's own jobs. */
    public OutputGuard guard() {
        return OutputGuard.of(isForced);
    }

    private MapRequest place(double[][] targets, Consumer<LocatedStudy> change) {
        points = targets;
        changes.add(study -> {
            MapSettings map = study.study().getMap();
            map.setGrid(null);
            map.setCellSize(null);
            map.setTargetsPath(null);
            change.accept(study);
        });
        return this;
    }

    private MapRequest add(EAttribute feature, double[] values) {
        if (values.length > 0) {
            further.merge(feature, values.clone(), (first, more) -> Vectors.join(List.of(first, more)));
        }
        return this;
    }
}
