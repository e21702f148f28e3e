package org.fieldfuse.model.internal;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;

/** The secret of one mission. It is in no text that this class makes, and what is derived from it does not tell it. */
public final class MissionKey {
    private static final int BYTES = 32;
    private static final String DERIVATION = "HmacSHA256";

    private final byte[] secret;

    private MissionKey(byte[] secret) {
        this.secret = secret;
    }

    public static MissionKey draw() {
        byte[] secret = new byte[BYTES];
        new SecureRandom().nextBytes(secret);
        return new MissionKey(secret);
    }

    /** Empty unless the study was deployed. */
    public static Optional<MissionKey> of(Study study) {
        String text = study.getLive().getMissionKey();
        if (text != null && !text.matches("\\p{XDigit}{" + 2 * BYTES + "}")) {
            throw new InputException("The study's mission key is damaged. Copy the team's file again.");
        }
        return Optional.ofNullable(text).map(HexFormat.of()::parseHex).map(MissionKey::new);
    }

    /** A copy of a study that may be shown, sent and stored with results. */
    public static LocatedStudy without(LocatedStudy study) {
        LocatedStudy copy = study.copy();
        copy.study().getLive().setMissionKey(null);
        return copy;
    }

    public void writeInto(Study study) {
        study.getLive().setMissionKey(HexFormat.of().formatHex(secret));
    }

    /** 32 bytes for one purpose alone. */
    public byte[] derive(String purpose) {
        try {
            Mac mac = Mac.getInstance(DERIVATION);
            mac.init(new SecretKeySpec(secret, DERIVATION));
            return mac.doFinal(purpose.getBytes(StandardCharsets.UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + DERIVATION + ".", e);
        }
    }

    /** A public name of the mission. */
    public String mission() {
        return HexFormat.of().formatHex(derive("name"), 0, 6);
    }
}
