package org.fieldfuse.covariance.internal.families;

/** Matérn 1/2 with a tilt. */
public final class TiltedMatern12 extends TiltedFamily {
    public TiltedMatern12() {
        super(new Matern12());
    }
}
