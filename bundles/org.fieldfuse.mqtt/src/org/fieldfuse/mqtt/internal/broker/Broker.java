package org.fieldfuse.mqtt.internal.broker;

import java.io.EOFException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocketFactory;

import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;

/** Where a broker is, and how to be let in. The password is in no text that this class makes. */
public final class Broker {
    public static final String PASSWORD_VARIABLE = "FIELDFUSE_PASSWORD";

    private static final int KEEP_ALIVE_SECONDS = 15;
    private static final int CONNECT_SECONDS = 10;
    private static final int MOST_IN_FLIGHT = 60_000;
    private static final int LAST_PORT = 65_535;
    /** Java's URI takes no underscore in a host's name, and Docker's names have them. */
    private static final Pattern URL = Pattern.compile(
            "(mqtts?|tcp|ssl)://([\\w.-]+|\\[[\\p{XDigit}:.]+(?:%[\\w.-]+)?])(?::(\\d{1,5}))?/?");

    private final String host;
    private final int port;
    private final boolean secure;
    private final String user;
    private final char[] password;
    private final SSLSocketFactory sockets;
    private final boolean hasCertificate;
    /** Why the host must be this machine; null if it need not be. */
    private final String secret;

    /** Checks what a user gave, for a team whose messages are {@code sealed} or not. */
    public Broker(String url, Access access, boolean sealed) {
        Matcher parts = parse(url);
        secure = List.of("mqtts", "ssl").contains(parts.group(1));
        host = parts.group(2);
        port = parts.group(3) != null ? Integer.parseInt(parts.group(3)) : secure ? 8883 : 1883;
        user = access.user();
        if (user == null && access.passwordFile() != null) {
            throw new InputException("A password needs a user name. Give one with " + Remedy.USER + ".");
        }
        hasCertificate = access.certificate() != null;
        if (!hasCertificate && access.key() != null) {
            throw new InputException("A private key needs its certificate. Give that with " + Remedy.CERTIFICATE + ".");
        }
        boolean ownCertificates = hasCertificate || access.authority() != null;
        if (ownCertificates && !secure) {
            throw new InputException("A certificate is given, but " + this + " does not use TLS. Use mqtts://.");
        }
        password = Optional.ofNullable(user).map(name -> access.passwordFile() != null
                ? firstLine(access.passwordFile()) : System.getenv(PASSWORD_VARIABLE)).map(String::toCharArray)
                .orElse(null);
        sockets = ownCertificates ? Tls.sockets(access.authority(), access.certificate(), access.key()) : null;
        secret = secure || access.isInsecure() ? null : secretOf(sealed);
        if (secret != null) {
            loopback();
        }
    }

    /** One on this machine that lets anybody in. */
    public static Broker open(String url) {
        return new Broker(url, Access.ANONYMOUS, false);
    }

    @Override
    public String toString() {
        return (secure ? "mqtts://" : "mqtt://") + host + ":" + port;
    }

    /** For Paho, which takes no underscore either. An address that was checked is the one that is used. */
    String address() throws MqttException {
        String name = host;
        try {
            if (secret != null || hasUnderscore()) {
                InetAddress found = secret != null ? loopback() : InetAddress.getByName(host);
                name = found instanceof Inet6Address ? "[" + found.getHostAddress() + "]" : found.getHostAddress();
            }
        } catch (UnknownHostException e) {
            throw new MqttException(e);
        }
        return (secure ? "ssl://" : "tcp://") + name + ":" + port;
    }

    private String secretOf(boolean sealed) {
        if (password != null) {
            return "The password would go to " + this + " unencrypted. Use mqtts://";
        }
        return sealed ? null : "This study has no mission key, so its summaries would go to " + this
                + " unencrypted, and could be read and forged. Deploy it, use mqtts://";
    }

    private InetAddress loopback() {
        InputException refusal = new InputException(secret + ", or add " + Remedy.INSECURE + ".");
        try {
            return Optional.of(InetAddress.getByName(host)).filter(InetAddress::isLoopbackAddress)
                    .orElseThrow(() -> refusal);
        } catch (UnknownHostException e) {
            throw refusal;
        }
    }

    private boolean hasUnderscore() {
        return host.contains("_");
    }

    MqttConnectOptions options() {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setConnectionTimeout(CONNECT_SECONDS);
        options.setMaxInflight(MOST_IN_FLIGHT);
        options.setHttpsHostnameVerificationEnabled(!hasUnderscore());
        options.setSSLHostnameVerifier((address, session) -> Tls.isFor(host, session));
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
                    ? " wants a user name and a password. Give " + Remedy.USER + ", and " + Remedy.PASSWORD_FILE
                    + " or " + PASSWORD_VARIABLE
                    : " refused the user '" + user + "' with this password. Check both") + ".");
        }
        if (code == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
            return new InputException("The broker " + this + " does not let this user read the team's topics.");
        }
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        Throwable root = causes.get(causes.size() - 1);
        String reason = String.valueOf(root.getMessage());
        if (root instanceof SSLPeerUnverifiedException || reason.matches("No (name|subject alternative).*")) {
            return new InputException("The certificate of " + this + " is for another host name. Use the name in it.");
        }
        if (causes.stream().anyMatch(GeneralSecurityException.class::isInstance)) {
            return new InputException("The certificate of " + this + " is not trusted: " + FileErrors.reason(root)
                    + " Name its authority with " + Remedy.AUTHORITY + ".");
        }
        // Java tells TLS's alerts apart by their names alone.
        if (root instanceof SSLException && reason.matches(".*alert: (\\w*certificate\\w*|unknown_ca|decrypt_error)")) {
            return new InputException("The broker " + this + (hasCertificate
                    ? " refused the client certificate. Check it, and its key."
                    : " wants a client certificate. Give " + Remedy.CERTIFICATE + " and " + Remedy.KEY + "."));
        }
        boolean hungUp = code == MqttException.REASON_CODE_CONNECTION_LOST || root instanceof EOFException
                || causes.stream().anyMatch(SSLException.class::isInstance);
        return new OutputException("Cannot reach the broker " + this + ": " + (hungUp
                ? "it hung up. Check whether that port is for mqtt:// or mqtts://"
                        + (secure ? ", and whether it wants another client certificate." : ".")
                : root instanceof UnknownHostException ? "the host is unknown." : FileErrors.reason(root)), failure);
    }

    private static Matcher parse(String url) {
        if (url.contains("@")) {
            throw new InputException("The broker's URL must not hold a user or a password. Give " + Remedy.USER
                    + ", and "
                    + Remedy.PASSWORD_FILE + " or " + PASSWORD_VARIABLE + ".");
        }
        Matcher parts = URL.matcher(url);
        if (!parts.matches() || parts.group(3) != null && Integer.parseInt(parts.group(3)) > LAST_PORT) {
            throw new InputException("The broker's URL must be mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS.");
        }
        return parts;
    }

    private static String firstLine(Path file) {
        return FileErrors.reading(file, "text", () -> {
            FileErrors.requireSmall(file);
            return Files.readString(file).replace("\ufeff", "").lines().findFirst()
                    .orElseThrow(() -> new InputException("The password file " + file + " is empty."));
        });
    }
}
