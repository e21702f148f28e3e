package org.fieldfuse.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.design.WholeSurvey;
import org.fieldfuse.study.internal.map.Backgrounds;
import org.fieldfuse.study.internal.map.MapRequest;
import org.fieldfuse.study.result.PredictResult;

/**
 * Maps a study from all of its readings. Nothing is held out, and its test file, routes and sweeps play no part. What
 * the study leaves out is learned or chosen. Say where to predict with {@link #onGrid}, {@link #onCells} or {@code at}.
 */
public final class PredictJob extends StudyJob<PredictResult> {
    private final MapRequest request = new MapRequest();
    private OutputGuard guard = OutputGuard.USUAL;

    /** A job for this study. */
    public PredictJob(LocatedStudy study) {
        super(study);
    }

    /** Predicts at the centres of so many cells along each input, less those outside the study's mask or surface. */
    public PredictJob onGrid(int... cells) {
        request.onGrid(Tuple.of(cells));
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

    /** Sets the range of a grid along one input, in place of the domain's. Equal ends give one slice. */
    public PredictJob extent(String input, double from, double to) {
        request.extent(input, from, to);
        return this;
    }

    /** Chooses the map's layers, such as "mean" and "sd", and their order. */
    public PredictJob layers(String... names) {
        request.layers().choose(List.of(names));
        return this;
    }

    /** Adds a layer for each threshold, such as "exceed_500": the chance that a new reading lies above it. */
    public PredictJob exceed(double... thresholds) {
        request.layers().exceed(thresholds);
        return this;
    }

    /** Adds a layer for each probability, such as "q10" for 0.1: the value that a new reading stays below so often. */
    public PredictJob quantiles(double... probabilities) {
        request.layers().quantiles(probabilities);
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
        guard = OutputGuard.of(replaces);
        return this;
    }

    @Override
    PredictResult work(LocatedStudy study, Engine engine) {
        request.fit(study, engine.progress()::warn);
        request.check(study.study(), guard.keeping(study.files()));
        WholeSurvey survey = new WholeSurvey(study, engine);
        Targets targets = request.targets(study.study(), survey.data(), engine);
        PredictedValues predicted = survey.predict(targets.readings());
        MapData map = request.map(survey.data(), targets, predicted)
                .over(() -> targets.plane().to(survey.data().plane(), "the picture") == Reprojection.NONE
                        ? Backgrounds.picture(study, survey.data()) : Optional.empty());
        engine.workers().checkCancelled();
        request.write(map);
        return new PredictResult(map, survey.method().id(), survey.data().readings().size(),
                Optional.of(predicted.accuracy(targets.readings().values(), survey.data().quantity().scale()))
                        .filter(accuracy -> accuracy.count() > 0), survey.asRun());
    }
}
