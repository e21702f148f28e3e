package org.fieldfuse.io.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.Land;
import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackgroundTest {
    private static final Box DOMAIN = new Box(new double[2], new double[] {1, 1});
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"2.3,48.9,true", "-30,30,false", "330,30,false", "260,40,true", "179.5,67,true", "-178,67,true",
        "182,67,true", "180,0,false", "0,-89,true", "-120,-85,true", "0,-60,false", "0,89,false", "178,-17.8,true",
        "51,42,false", "134,-24,true"})
    void landIsKnownAcrossTheDateLineAndAroundThePole(double lon, double lat, boolean isLand) {
        Space earth = new Space(List.of(new Axis("lon", Axis.Kind.LONGITUDE), new Axis("lat", Axis.Kind.LATITUDE)));
        assertEquals(1, Land.select(Points.of(new double[] {lon, lat}), earth, isLand).length);
        assertEquals(0, Land.select(Points.of(new double[] {lon, lat}), earth, !isLand).length);
    }

    private static double[] corners(Underlay picture) {
        return new double[] {picture.extent().lower()[0], picture.extent().lower()[1], picture.extent().upper()[0],
            picture.extent().upper()[1]};
    }

    @Test
    void aPictureLiesWhereTheUserItsWorldFileOrTheDomainSays() throws IOException {
        BufferedImage image = new BufferedImage(4, 2, BufferedImage.TYPE_INT_RGB);
        image.setRGB(1, 0, 0x123456);
        Path file = folder.resolve("plan.png");
        ImageIO.write(image, "png", file.toFile());
        assertEquals(0xff123456, Underlay.read(file, Optional.empty(), DOMAIN).argb()[1]);
        assertArrayEquals(new double[] {0, 0, 1, 1}, corners(Underlay.read(file, Optional.empty(), DOMAIN)));
        Files.writeString(folder.resolve("plan.pgw"), "10\n0\n0\n-5\n105\n47.5\n");
        assertArrayEquals(new double[] {100, 40, 140, 50}, corners(Underlay.read(file, Optional.empty(), DOMAIN)));
        assertArrayEquals(new double[] {0, 0, 1, 1}, corners(Underlay.read(file, Optional.of(DOMAIN), null)));
        Files.writeString(folder.resolve("plan.pgw"), "10\n1\n0\n-5\n105\n47.5\n");
        assertThrows(InputException.class, () -> Underlay.read(file, Optional.empty(), DOMAIN));
        assertThrows(InputException.class, () -> Underlay.read(folder.resolve("plan.pgw"), Optional.empty(), DOMAIN));
    }

    @Test
    void aGeoTiffOfMeasurementsIsGreyAndPlacedByItsTags() {
        Points cells = Points.lattice(new double[][] {{105, 115, 125}, {42.5, 47.5}});
        Path file = Fixtures.write(new MapData(Space.plain(2), cells,
                Map.of("mean", new double[] {0, 1, 2, 3, Double.NaN, 5}), "v", "", Crs.parse("28992")),
                folder.resolve("dem.tif"));
        Underlay picture = Underlay.read(file, Optional.empty(), DOMAIN);
        assertArrayEquals(new double[] {100, 40, 130, 50}, corners(picture));
        assertArrayEquals(new int[] {0xff999999, 0, 0xffffffff, 0xff000000, 0xff333333, 0xff666666}, picture.argb());
    }
}
