package org.fieldfuse.covariance.internal.families;

/** Matérn 3/2 with a tilt. */
public final class TiltedMatern32 extends TiltedFamily {
    public TiltedMatern32() {
        super(new Matern32());
    }
}
