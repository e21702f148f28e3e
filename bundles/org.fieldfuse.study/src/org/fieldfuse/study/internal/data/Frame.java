package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.settings.ValueScale;

/**
 * What is known of a field apart from its readings.
 *
 * @param covariates finds them at other points
 * @param first the first file of the readings, whose times and units other files are brought to
 * @param joined the tables that lend columns to the readings, and to targets that lack them
 */
public record Frame(MapPlane plane, Box domain, Quantity quantity, Covariates covariates, Optional<Mask> mask,
        Optional<DataFile> first, List<Path> joined) {

    /** Measures east and north from the middle of the domain. */
    public Frame {
        plane = new MapPlane(plane.space().around(domain).withCovariates(covariates.all()), plane.crs());
    }

    /** With another plane and domain. */
    public Frame in(MapPlane other, Box box) {
        return new Frame(other, box, quantity, covariates, mask, first, joined);
    }

    /** With its values said to be on this scale. */
    public Frame on(ValueScale scale) {
        return new Frame(plane, domain, new Quantity(quantity.name(), quantity.unit(), scale), covariates, mask, first,
                joined);
    }

    /** Some readings in it, with their longitudes turned into its domain. */
    public Dataset with(ReadingTable table, Findings findings) {
        Readings written = table.readings();
        return new Dataset(this, table.with(new Readings(plane.space().unwrap(written.points(), domain),
                written.values(), written.noise())), findings);
    }

    public Dataset blank() {
        return new Dataset(this, new ReadingTable(Readings.none(domain.dimension())), Findings.NONE);
    }

    /** The points that are inside its mask, and in one of some areas if there are any. */
    public int[] covered(List<Box> areas, Points points) {
        int[] inside = mask.map(polygons -> polygons.inside(points, plane.space())).orElseGet(points::indices);
        if (areas.isEmpty()) {
            return inside;
        }
        Partition partition = new Partition(areas);
        return Arrays.stream(inside).filter(i -> partition.touching(new Box(points.point(i), points.point(i)))
                .length > 0)
                .toArray();
    }
}
