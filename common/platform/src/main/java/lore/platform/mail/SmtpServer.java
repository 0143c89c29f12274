package lore.platform.mail;

import java.util.Optional;
import java.util.stream.Stream;
import lore.core.Environment;

/**
 * The operator's mail server.
 *
 * @param publicUrl where people reach the dashboard, with no slash at the end
 */
public record SmtpServer(
        String host,
        int port,
        Tls tls,
        Optional<String> user,
        Optional<String> password,
        String from,
        String publicUrl) {
    /** STARTTLS is required when it is chosen, so that a password is never sent in the clear by accident. */
    public enum Tls {
        STARTTLS(587),
        IMPLICIT(465),
        NONE(25);

        private final int usualPort;

        Tls(int usualPort) {
            this.usualPort = usualPort;
        }
    }

    /** Empty without LORE_SMTP_HOST. */
    public static Optional<SmtpServer> fromEnvironment() {
        return Environment.find("LORE_SMTP_HOST").map(host -> {
            String word = Environment.find("LORE_SMTP_TLS").orElse("starttls").strip();
            Tls tls = Stream.of(Tls.values())
                    .filter(choice -> choice.name().equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("LORE_SMTP_TLS must be starttls, implicit or none."));
            return new SmtpServer(
                    host.strip(),
                    Math.toIntExact(Environment.number("LORE_SMTP_PORT", tls.usualPort)),
                    tls,
                    Environment.find("LORE_SMTP_USER"),
                    Environment.find("LORE_SMTP_PASSWORD"),
                    Environment.required("LORE_SMTP_FROM").strip(),
                    Environment.find("LORE_PUBLIC_URL")
                            .orElseGet(() -> "http://127.0.0.1:"
                                    + Environment.find("LORE_HTTP_PORT").orElse("8080"))
                            .strip()
                            .replaceFirst("/+$", ""));
        });
    }

    /** Without the password. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
