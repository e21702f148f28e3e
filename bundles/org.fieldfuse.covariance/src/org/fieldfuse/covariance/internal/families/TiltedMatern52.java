package org.fieldfuse.covariance.internal.families;

/** Matérn 5/2 with a tilt. */
public final class TiltedMatern52 extends TiltedFamily {
    public TiltedMatern52() {
        super(new Matern52());
    }
}
