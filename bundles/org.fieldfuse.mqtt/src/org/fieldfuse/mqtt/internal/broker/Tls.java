package org.fieldfuse.mqtt.internal.broker;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;

/** The certificates of a connection, from files in the PEM format. */
final class Tls {
    private static final Pattern PRIVATE_KEY = Pattern.compile(
            "-----BEGIN ((?:RSA |EC |ENCRYPTED )?)PRIVATE KEY-----(.*?)-----END", Pattern.DOTALL);
    private static final Pattern CERTIFICATE = Pattern.compile(
            "-----BEGIN CERTIFICATE-----.*?-----END CERTIFICATE-----", Pattern.DOTALL);
    private static final int DNS_NAME = 2;
    /** Tags of DER, and the bit of a length that says how many bytes it has. */
    private static final int SEQUENCE = 0x30;
    private static final int OCTETS = 0x04;
    private static final int LONG_FORM = 0x80;

    private Tls() {
    }

    /** Each file may be null. Without a {@code key}, that is sought in the certificate's file. */
    static SSLSocketFactory sockets(Path authority, Path certificate, Path key) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(certificate == null ? null : identity(certificate, key == null ? certificate : key),
                    authority == null ? null : trust(authority), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException("The certificates cannot be used: " + FileErrors.reason(e), e);
        }
    }

    /** Whether the broker's certificate has a host's name. Java's own check takes no name with an underscore. */
    static boolean isFor(String host, SSLSession session) {
        try {
            Collection<List<?>> names = ((X509Certificate) session.getPeerCertificates()[0])
                    .getSubjectAlternativeNames();
            String anyHost = host.replaceFirst("^[^.]+(?=\\.[^.]+\\.)", "*");
            return names != null && names.stream().filter(name -> name.get(0).equals(DNS_NAME))
                    .map(name -> name.get(1).toString())
                    .anyMatch(name -> name.equalsIgnoreCase(host) || name.equalsIgnoreCase(anyHost));
        } catch (SSLPeerUnverifiedException | CertificateParsingException e) {
            return false;
        }
    }

    private static TrustManager[] trust(Path authority) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate certificate : certificates(authority)) {
            store.setCertificateEntry("authority" + store.size(), certificate);
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        return trust.getTrustManagers();
    }

    private static KeyManager[] identity(Path certificate, Path key) throws GeneralSecurityException, IOException {
        Certificate[] chain = certificates(certificate);
        KeyStore store = emptyStore();
        store.setKeyEntry("client", privateKey(key, chain[0]), new char[0], chain);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, new char[0]);
        return keys.getKeyManagers();
    }

    private static Certificate[] certificates(Path file) {
        String text = text(file, "a certificate");
        String blocks = CERTIFICATE.matcher(text).results().map(MatchResult::group).collect(Collectors.joining("\n"));
        try {
            Certificate[] found = CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(
                    (blocks.isEmpty() ? text : blocks).getBytes(StandardCharsets.ISO_8859_1)))
                    .toArray(Certificate[]::new);
            if (found.length == 0) {
                throw new GeneralSecurityException("it is empty");
            }
            return found;
        } catch (GeneralSecurityException e) {
            throw new InputException(file + " is damaged, or is not a certificate in the PEM format: "
                    + FileErrors.reason(e), e);
        }
    }

    private static PrivateKey privateKey(Path file, Certificate certificate) throws GeneralSecurityException {
        Matcher block = PRIVATE_KEY.matcher(text(file, "a private key"));
        if (!block.find()) {
            throw new InputException(file + " has no private key in the PEM format. Name the key's file with "
                    + Remedy.KEY + ".");
        }
        if (block.group().contains("ENCRYPTED")) {
            throw new InputException("The private key in " + file + " has a pass phrase. Write it without one, as "
                    + "'openssl pkey -in KEY -out NEW' does.");
        }
        KeyFactory factory = KeyFactory.getInstance(certificate.getPublicKey().getAlgorithm());
        try {
            byte[] key = Base64.getMimeDecoder().decode(block.group(2));
            return factory.generatePrivate(new PKCS8EncodedKeySpec(block.group(1).isEmpty() ? key
                    : wrapped(key, certificate.getPublicKey().getEncoded())));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new InputException("The private key in " + file + " is damaged, or is not the certificate's.", e);
        }
    }

    /**
     * Java reads PKCS #8 only (RFC 5208), and hosted brokers hand out bare RSA and EC keys. The wrapping is version 0,
     * the algorithm, which is the first element of the public key's sequence, and the key as octets.
     */
    private static byte[] wrapped(byte[] key, byte[] publicKey) {
        int start = 2 + ((publicKey[1] & LONG_FORM) == 0 ? 0 : publicKey[1] & Byte.MAX_VALUE);
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.writeBytes(new byte[] {2, 1, 0});
        content.write(publicKey, start, 2 + publicKey[start + 1]);
        content.writeBytes(element(OCTETS, key));
        return element(SEQUENCE, content.toByteArray());
    }

    private static byte[] element(int tag, byte[] content) {
        ByteBuffer out = ByteBuffer.allocate(content.length + 4).put((byte) tag);
        if (content.length >= 1 << Byte.SIZE) {
            out.put((byte) (LONG_FORM | 2)).put((byte) (content.length >> Byte.SIZE));
        } else if (content.length >= LONG_FORM) {
            out.put((byte) (LONG_FORM | 1));
        }
        return Arrays.copyOf(out.put((byte) content.length).put(content).array(), out.position());
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static String text(Path file, String format) {
        return FileErrors.reading(file, format, () -> {
            FileErrors.requireSmall(file);
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        });
    }
}
