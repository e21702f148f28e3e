package org.fieldfuse.study;

import java.nio.file.Path;
import java.util.Optional;

import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.map.MapOrder;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.result.PredictResult;

/**
 * Maps a study from all of its readings. Nothing is held out, and its test file, routes and sweeps play no part. What
 * the study leaves out is learned or chosen. Say where to predict with {@link #onGrid}, {@link #onCells} or {@code at},
 * unless the study does.
 */
public final class PredictJob extends StudyJob<PredictResult> {
    private final MapRequest request;

    /** A job for this study. */
    public PredictJob(LocatedStudy study) {
        this(study, new MapRequest());
    }

    /** With a request, which its other methods add to. */
    public PredictJob(LocatedStudy study, MapRequest request) {
        super(study);
        this.request = request;
    }

    /** Predicts at the centres of so many cells along each input, less those outside the study's mask or surface. */
    public PredictJob onGrid(int... cells) {
        request.onGrid(cells);
        return this;
    }

    /**
     * Predicts on square cells of this size, in the units of the map's two inputs. Their edges are whole multiples of
     * the size, unless an extent is given. Any further input is mapped at each value that the readings have.
     */
    public PredictJob onCells(double size) {
        request.onCells(size);
        return this;
    }

    /** The same in a unit. */
    public PredictJob onCells(double size, LengthUnit unit) {
        request.onCells(size, unit);
        return this;
    }

    /** Sets the range of a grid along one input, in place of the domain's. Equal ends give one slice. */
    public PredictJob extent(String input, double from, double to) {
        request.extent(input, from, to);
        return this;
    }

    /** Chooses the map's layers, such as "mean" and "sd", and their order. */
    public PredictJob layers(String... names) {
        request.layers(names);
        return this;
    }

    /** Adds a layer for each threshold, such as "exceed_500": the chance that a new reading lies above it. */
    public PredictJob exceed(double... thresholds) {
        request.exceed(thresholds);
        return this;
    }

    /** Adds a layer for each probability, such as "q10" for 0.1: the value that a new reading stays below so often. */
    public PredictJob quantiles(double... probabilities) {
        request.quantiles(probabilities);
        return this;
    }

    /** Predicts at the rows of a file. If it has the value column, the map is scored against that. */
    public PredictJob at(Path file) {
        request.at(file);
        return this;
    }

    /**
     * Predicts at some points, each with a coordinate for each input, then a value of each covariate with no raster.
     */
    public PredictJob at(double[][] points) {
        request.at(points);
        return this;
    }

    /** Names the coordinate reference system of the readings. Nothing is reprojected. */
    public PredictJob epsg(int code) {
        request.epsg(code);
        return this;
    }

    /**
     * Gives the map in another reference system: an EPSG code such as "EPSG:3857", a PROJ string, or WKT. Its inputs
     * are
     * then lon and lat, or x and y, and a cell size and an extent are in their units.
     */
    public PredictJob toCrs(String system) {
        request.toCrs(system);
        return this;
    }

    /** Also writes the map, in the format of the file's extension. That is checked before the work begins. */
    public PredictJob writeTo(Path file) {
        request.writeTo(file);
        return this;
    }

    /** Says whether the map may replace any file but an input. By default only a map that FieldFuse wrote may go. */
    public PredictJob force(boolean replaces) {
        request.force(replaces);
        return this;
    }

    @Override
    protected PredictResult work(LocatedStudy study, Engine engine) {
        MapOrder order = request.order(study);
        order.fit(study, engine.progress()::warn);
        order.check(study.study(), request.guard().keeping(study.files()));
        Optional.ofNullable(Studies.files(study.study()).getTestPath()).ifPresent(path -> engine.progress()
                .note("The test file " + path + " is not among the readings."));
        Pipeline pipeline = Pipeline.of(study, Settings.Purpose.MAP, engine);
        return result(pipeline, order.answer(pipeline, pipeline::posterior));
    }

    static PredictResult result(Pipeline pipeline, MapOrder.Answer answer) {
        return new PredictResult(answer.map(), pipeline.design().method().id(), pipeline.data().readings().size(),
                Optional.of(answer.accuracy()).filter(accuracy -> accuracy.count() > 0), pipeline.recorded(),
                pipeline.model(), pipeline.data().findings().all());
    }
}
