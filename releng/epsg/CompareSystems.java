import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;

/**
 * Compares every EPSG system in use with PROJ, by its code and as an ESRI .prj file, at three places of its area. It
 * lists those that are further off than the accuracy that FieldFuse states. An argument takes every so manyth system.
 */
final class CompareSystems {
    /** In metres: what the projections themselves may add. */
    private static final double SLACK = 0.5;
    private static final double METRES_PER_DEGREE = 111_195;

    private final Map<String, Integer> counts = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();

    private CompareSystems() {
    }

    public static void main(String[] args) {
        CompareSystems all = new CompareSystems();
        for (int code = 2000; code < 32_767; code += args.length > 0 ? Integer.parseInt(args[0]) : 1) {
            Crs crs = Crs.of(code, false);
            if (crs.epsg() == code && !crs.name().endsWith("(deprecated)") && crs.area().isPresent()) {
                all.compare(crs, crs.area().orElseThrow());
            }
        }
        all.counts.forEach((what, count) -> System.out.printf("%-62s %7d%n", "Systems " + what, count));
        all.faults.forEach(System.out::println);
    }

    private void compare(Crs crs, double[] area) {
        Optional<Proj> forward = Proj.system(Crs.WGS84.epsg()).to(Proj.system(crs.epsg()));
        if (forward.isEmpty()) {
            counts.merge("that PROJ cannot reproject", 1, Integer::sum);
            return;
        }
        List<double[]> places = Arrays.stream(new double[] {0.5, 0.3, 0.7}).mapToObj(share -> {
            double lon = Math.IEEEremainder(area[0] + share * (area[2] - area[0]), 360);
            double lat = area[1] + share * (area[3] - area[1]);
            double[] there = forward.get().forward(lon, lat);
            return new double[] {there[0], there[1], lon, lat};
        }).filter(place -> Double.isFinite(place[0])).toList();
        forward.get().destroy();
        if (!places.isEmpty()) {
            judge("by code", crs, () -> crs, places);
            Proj.system(crs.epsg()).wkt(Proj.WKT1_ESRI).ifPresent(text -> judge("as .prj", crs, () -> Crs.parse(text),
                    places));
        }
    }

    private void judge(String form, Crs named, Supplier<Crs> read, List<double[]> places) {
        String verdict = "within 10 m";
        try {
            Crs own = read.get();
            Reprojection ours = Reprojection.between(own, Crs.WGS84, "it");
            for (double[] place : places) {
                double[] found = place.clone();
                ours.apply(found, 0, 1);
                double off = METRES_PER_DEGREE * Math.hypot(Math.IEEEremainder(found[0] - place[2], 360)
                        * Math.cos(Math.toRadians(place[3])), found[1] - place[3]);
                double stated = Reprojection.accuracy(own, Crs.WGS84, place[0], place[1]);
                if (off > stated + SLACK) {
                    faults.add(String.format("%s, %s: %.1f m off, and states %.1f", named, form, off, stated));
                    verdict = "further off than stated";
                    break;
                }
                verdict = Double.isNaN(off) ? "refused" : off > 10 ? "further off, and within what is stated" : verdict;
            }
        } catch (InputException e) {
            verdict = "refused";
        }
        counts.merge(form + ", " + verdict, 1, Integer::sum);
    }
}
