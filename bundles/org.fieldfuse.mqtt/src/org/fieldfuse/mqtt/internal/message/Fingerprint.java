package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.model.AngleUnit;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.TeamColumns;
import org.fieldfuse.study.internal.settings.ValueScale;

/** What must be the same for summaries to be fused, as a hash of each part, so that a difference can be named. */
public record Fingerprint(List<Long> parts) {
    static final int HALVED_BYTES = 4 * Integer.BYTES;

    private static final List<String> NAMES = List.of("the inputs, the transform or the limits",
            "the covariance, the noise or the mean", "the partition", "the support sets");

    public static Fingerprint of(Deployment deployment) {
        GaussianProcess gp = deployment.prior();
        BinaryWriter inputs = new BinaryWriter();
        inputs.list(gp.space().axes(), axis -> inputs.text(axis.name()).text(axis.kind().name()))
                .flag(deployment.data().scale().isLog());
        ValueScale scale = deployment.data().scale();
        if (scale.isLimited() || scale.isAngle()) {
            inputs.text(scale.limits().toString()).flag(scale.isAngle());
        }
        if (scale.isVector() || scale.unit() != AngleUnit.DEGREES) {
            inputs.text(scale.transform() + " in " + scale.unit());
        }
        CovarianceModel model = deployment.pipeline().model().parsed(gp.space());
        BinaryWriter prior = new BinaryWriter().text(model.spec(Vectors.of(model.given().length, i -> Double.NaN))
                .toString()).reals(model.given()).reals(gp.noise(), gp.trend().level()).reals(gp.trend().slopes())
                .reals(gp.trend().origin());
        TeamColumns columns = deployment.columns();
        if (columns.areCarried()) {
            prior.flag(columns.fitsMean()).flag(columns.fitsOffsets());
        }
        Optional.ofNullable(gp.trend().regression()).ifPresent(fitted -> {
            prior.reals(fitted.coefficients());
            fitted.basis().effects().forEach(effect -> prior.text(effect.covariate().name())
                    .list(effect.covariate().levels(), prior::text).reals(effect.knots()).reals(effect.centres())
                    .reals(effect.scales()));
        });
        BinaryWriter areas = new BinaryWriter();
        areas.list(deployment.areas().partition().areas(), box -> areas.reals(box.lower()).reals(box.upper()));
        BinaryWriter supports = new BinaryWriter();
        supports.list(deployment.pipeline().layout().supports().subList(0, deployment.areas().partition().size()),
                points -> Arrays.stream(points.axes()).forEach(supports.int32(points.size())::reals));
        return new Fingerprint(Stream.of(inputs, prior, areas, supports).map(Fingerprint::hash).toList());
    }

    public static Fingerprint read(BinaryReader in) {
        return new Fingerprint(NAMES.stream().map(name -> in.int64()).toList());
    }

    /** With the first half of each hash, which is what a message without a seal has. */
    Fingerprint halved() {
        return new Fingerprint(parts.stream().map(part -> part >> Integer.SIZE).toList());
    }

    static Fingerprint readHalved(BinaryReader in) {
        return new Fingerprint(NAMES.stream().map(name -> (long) in.int32()).toList());
    }

    void writeHalved(BinaryWriter out) {
        halved().parts.forEach(part -> out.int32(part.intValue()));
    }

    /** For a sealed message: the first byte of each hash, to name a difference, and 32 bits of them all to find it. */
    long brief() {
        long firsts = parts.stream().reduce(0L, (bytes, part) -> bytes << Byte.SIZE | part >>> Long.SIZE - Byte.SIZE);
        return firsts << Integer.SIZE | Integer.toUnsignedLong(parts.stream().reduce(0L, Long::sum).intValue());
    }

    Optional<String> differenceFromBrief(long theirs) {
        int part = Long.numberOfLeadingZeros(theirs ^ brief()) / Byte.SIZE;
        return theirs == brief() ? Optional.empty() : Optional.of(part < NAMES.size() ? NAMES.get(part) : "its design");
    }

    public void write(BinaryWriter out) {
        parts.forEach(out::int64);
    }

    /** The first part in which another differs. Later ones mostly follow from it. */
    public Optional<String> difference(Fingerprint other) {
        return IntStream.range(0, NAMES.size()).filter(i -> !parts.get(i).equals(other.parts.get(i)))
                .mapToObj(NAMES::get).findFirst();
    }

    private static long hash(BinaryWriter part) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(part.finish())).getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }
}
