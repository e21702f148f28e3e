package org.fieldfuse.mqtt.internal.broker;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;

/** Where a broker is, and how to be let in. The password is in no text that this class makes. */
public final class Broker {
    public static final String PASSWORD_VARIABLE = "FIELDFUSE_PASSWORD";

    private static final int KEEP_ALIVE_SECONDS = 15;
    private static final int CONNECT_SECONDS = 10;
    private static final int MOST_IN_FLIGHT = 60_000;
    private static final int LAST_PORT = 65_535;

    private final String host;
    private final int port;
    private final boolean secure;
    private final String user;
    private final char[] password;
    private final SSLSocketFactory sockets;

    /**
     * Checks what a user gave. All but the URL may be null.
     *
     * @param passwordFile holds the password in its first line; without it the environment is asked
     * @param authority certificates to trust in place of Java's own
     */
    public Broker(String url, String user, Path passwordFile, Path authority) {
        URI uri = parse(url);
        this.user = user;
        secure = List.of("mqtts", "ssl").contains(uri.getScheme());
        host = uri.getHost();
        port = uri.getPort() >= 0 ? uri.getPort() : secure ? 8883 : 1883;
        if (user == null && passwordFile != null) {
            throw new InputException("A password needs a user name. Give one with --user.");
        }
        if (authority != null && !secure) {
            throw new InputException("A certificate is given, but " + this + " does not use TLS. Use mqtts://.");
        }
        String secret = user == null ? null
                : passwordFile != null ? firstLine(passwordFile) : System.getenv(PASSWORD_VARIABLE);
        password = secret == null ? null : secret.toCharArray();
        sockets = authority == null ? null : trusting(authority);
    }

    /** One that lets anybody in. */
    public static Broker open(String url) {
        return new Broker(url, null, null, null);
    }

    @Override
    public String toString() {
        return (secure ? "mqtts://" : "mqtt://") + host + ":" + port;
    }

    /** Whether the password would cross a network in the clear. */
    boolean exposesPassword() {
        return password != null && !secure && !host.matches("localhost|127(\\.\\d+){3}|\\[::1]");
    }

    String address() {
        return (secure ? "ssl://" : "tcp://") + host + ":" + port;
    }

    MqttConnectOptions options() {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setConnectionTimeout(CONNECT_SECONDS);
        options.setMaxInflight(MOST_IN_FLIGHT);
        options.setHttpsHostnameVerificationEnabled(true);
        options.setSocketFactory(sockets);
        options.setUserName(user);
        Optional.ofNullable(password).ifPresent(options::setPassword);
        return options;
    }

    /** An {@link InputException} if trying again cannot help, and otherwise an {@link OutputException}. */
    RuntimeException explain(MqttException failure) {
        int code = failure.getReasonCode();
        if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return new InputException("The broker " + this + (password == null
                    ? " wants a user name and a password. Give --user, and --password-file or " + PASSWORD_VARIABLE
                    : " refused the user '" + user + "' with this password. Check both") + ".");
        }
        if (code == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
            return new InputException("The broker " + this + " does not let this user read the team's topics.");
        }
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        Throwable root = causes.get(causes.size() - 1);
        if (causes.stream().anyMatch(GeneralSecurityException.class::isInstance)) {
            return new InputException("The certificate of " + this + (String.valueOf(root.getMessage())
                    .matches("No (name|subject alternative).*") ? " is for another host name. Use the name in it."
                            : " is not trusted: " + FileErrors.reason(root) + " Name its authority with --ca."));
        }
        boolean hungUp = code == MqttException.REASON_CODE_CONNECTION_LOST || root instanceof EOFException
                || causes.stream().anyMatch(SSLException.class::isInstance);
        return new OutputException("Cannot reach the broker " + this + ": " + (hungUp
                ? "it hung up. Check whether that port is for mqtt:// or mqtts://."
                : root instanceof UnknownHostException ? "the host is unknown." : FileErrors.reason(root)), failure);
    }

    private static URI parse(String url) {
        if (url.contains("@")) {
            throw new InputException("The broker's URL must not hold a user or a password. Give --user, and "
                    + "--password-file or " + PASSWORD_VARIABLE + ".");
        }
        String wrong = "The broker's URL must be mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS.";
        if (!url.matches("(mqtts?|tcp|ssl)://[^/?#]+/?")) {
            throw new InputException(wrong);
        }
        try {
            URI uri = new URI(url);
            if (uri.getHost() == null || uri.getPort() > LAST_PORT) {
                throw new InputException(wrong);
            }
            return uri;
        } catch (URISyntaxException e) {
            throw new InputException(wrong);
        }
    }

    private static String firstLine(Path file) {
        return FileErrors.reading(file, "text", () -> {
            FileErrors.requireSmall(file);
            return Files.readString(file).replace("\ufeff", "").lines().findFirst()
                    .orElseThrow(() -> new InputException("The password file " + file + " is empty."));
        });
    }

    private static SSLSocketFactory trusting(Path authority) {
        return FileErrors.reading(authority, "a certificate", () -> {
            try (InputStream in = Files.newInputStream(authority)) {
                KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
                store.load(null, null);
                for (Certificate certificate : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                    store.setCertificateEntry("authority" + store.size(), certificate);
                }
                if (store.size() == 0) {
                    throw new IOException("it is empty");
                }
                TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
                trust.init(store);
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(null, trust.getTrustManagers(), null);
                return context.getSocketFactory();
            } catch (GeneralSecurityException e) {
                throw new IOException(e.getMessage(), e);
            }
        });
    }
}
