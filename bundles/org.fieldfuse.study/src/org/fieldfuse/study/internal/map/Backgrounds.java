package org.fieldfuse.study.internal.map;

import java.util.Optional;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.read.Land;
import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.model.Domain;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Surface;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.data.Dataset;

/** What a study says lies under and around its maps. */
public final class Backgrounds {
    private Backgrounds() {
    }

    /** The study's picture, if it names one. It fails if that cannot be read, or lies nowhere near the domain. */
    public static Optional<Underlay> picture(LocatedStudy located, Dataset data) {
        Domain domain = located.study().getDomain();
        int[] shown = data.space().shownInputs();
        if (domain.getPicturePath() == null || shown[1] < 0) {
            return Optional.empty();
        }
        Box plane = new Box(Vectors.select(data.domain().lower(), shown), Vectors.select(data.domain().upper(), shown));
        Underlay picture = Underlay.read(located.resolve(domain.getPicturePath()),
                Optional.ofNullable(domain.getPictureExtent()).map(extent -> new Box(
                        new double[] {extent.get(0), extent.get(1)}, new double[] {extent.get(2), extent.get(3)})),
                plane);
        if (!picture.extent().overlaps(plane)) {
            throw new InputException("The picture " + domain.getPicturePath() + " lies outside the domain. It must be "
                    + "in the coordinates of the readings: reproject it, or give its extent.");
        }
        return Optional.of(picture);
    }

    /** The points that are on the surface that the study's maps keep. */
    public static Points onSurface(Points points, Space space, Study study) {
        return study.getDomain().getSurface() == Surface.ALL ? points : points.select(rowsOnSurface(points, space,
                study));
    }

    public static int[] rowsOnSurface(Points points, Space space, Study study) {
        Surface surface = study.getDomain().getSurface();
        return surface == Surface.ALL ? points.indices() : Land.select(points, space, surface == Surface.LAND);
    }
}
