package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;

/**
 * Encrypts and authenticates with AES-256-GCM. A nonce is 96 random bits, and not a count, so no crash and no copy of a
 * state can bring one back. The topic is authenticated too, so a message is good for no other.
 */
final class Seal {
    /** What a sealed message starts with. */
    static final int MARK = 3;
    private static final int NONCE = 12;
    /** The shortest that NIST SP 800-38D allows for general use. Most messages of a large team are small. */
    private static final int TAG = 12;
    static final int OVERHEAD = 1 + NONCE + TAG;

    private final SecureRandom random = new SecureRandom();
    private final SecretKeySpec key;

    Seal(MissionKey mission) {
        key = new SecretKeySpec(mission.derive("messages"), "AES");
    }

    byte[] close(String topic, byte[] content) {
        byte[] nonce = new byte[NONCE];
        random.nextBytes(nonce);
        byte[] sealed = ByteBuffer.allocate(OVERHEAD + content.length).put((byte) MARK).put(nonce).array();
        try {
            cipher(Cipher.ENCRYPT_MODE, topic, sealed).doFinal(content, 0, content.length, sealed, 1 + NONCE);
            return sealed;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has AES-GCM.", e);
        }
    }

    byte[] open(String topic, byte[] sealed) {
        InvalidMessageException.unless(sealed.length >= OVERHEAD && sealed[0] == MARK,
                "it is not sealed with the mission's key");
        try {
            return cipher(Cipher.DECRYPT_MODE, topic, sealed).doFinal(sealed, 1 + NONCE, sealed.length - 1 - NONCE);
        } catch (AEADBadTagException e) {
            throw new InvalidMessageException("it was altered, or sealed with another mission's key", null);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has AES-GCM.", e);
        }
    }

    private Cipher cipher(int mode, String topic, byte[] sealed) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(Byte.SIZE * TAG, sealed, 1, NONCE));
        cipher.updateAAD(topic.getBytes(StandardCharsets.UTF_8));
        return cipher;
    }
}
