package org.fieldfuse.covariance.internal.families;

import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.Kernel;
import org.fieldfuse.covariance.internal.Layout;

/** The families of this bundle, for the solver on a plain class path. plugin.xml lists the same. */
public final class BuiltInFamilies {
    private BuiltInFamilies() {
    }

    public static Families create() {
        Families families = new Families();
        Stream.of(new SquaredExponential(), new Matern12(), new Matern32(), new Matern52(), new RationalQuadratic(),
                new Periodic(), new Spherical(), new Linear(), new TiltedMatern12(), new TiltedMatern32(),
                new TiltedMatern52(), new Matern(), new TiltedMatern()).forEach(family -> families.add(family,
                Families.BUILT_IN));
        return families;
    }

    /** The covariance written in {@code expression}, on this many plain inputs. */
    public static Kernel kernel(String expression, int inputs) {
        return new CovarianceModel(CovarianceSpec.parse(expression), create(), Layout.plain(inputs)).kernel();
    }
}
