package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;

import org.junit.jupiter.api.Test;

/** The files of {@code plan}, as other programs read them. */
class PlanTest extends ProductCase {
    @Test
    void gdalReadsTheRoutesBackAsTheTableHasThem() throws Exception {
        Ending ending = shell("""
                for format in csv geojson gpx; do
                  fieldfuse plan --inputs lon,lat --bounds 10:10.1,50:50.1 --noise 0.01 --out routes.$format \\
                    --covariance 'matern32(variance=1,scale=2)' \\
                    --from 10.01,50.01 --from 10.09,50.09 --distance 15 --spacing 0.2
                done
                ogr2ogr -f CSV -lco GEOMETRY=AS_XY gpx.csv routes.gpx route_points
                ogr2ogr -f GPX -dsco GPX_USE_EXTENSIONS=YES again.gpx routes.geojson
                ogr2ogr -f CSV -lco GEOMETRY=AS_XY geojson.csv again.gpx route_points
                """).succeeded();
        assertTrue(ending.score("sd_after") <= ending.score("sd_lawnmower") && ending.score("length") <= 30,
                ending.out());
        assertTrue(ending.err().contains("no obstacle but the mask"), ending.err());
        for (String copy : List.of("gpx.csv", "geojson.csv")) {
            assertArrayEquals(column(folder.resolve("routes.csv"), "lon"), column(folder.resolve(copy), "X"), 1e-8);
            assertArrayEquals(column(folder.resolve("routes.csv"), "lat"), column(folder.resolve(copy), "Y"), 1e-8);
        }
    }
}
