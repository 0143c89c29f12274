package lore.stack;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** An SMTP server on loopback that asks for a password, and the mail that it has taken. */
final class Mailboxes {
    static final String PASSWORD = "password-of-the-mail-server";

    private final int port;
    private GreenMail server;

    Mailboxes() {
        start(0);
        port = server.getSmtp().getPort();
    }

    private void start(int on) {
        ServerSetup setup = new ServerSetup(on, "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(60_000);
        server = new GreenMail(setup);
        server.start();
        server.setUser("lore@example.org", "lore", PASSWORD);
    }

    Map<String, String> environment() {
        return Map.of(
                "LORE_SMTP_HOST", "127.0.0.1",
                "LORE_SMTP_PORT", Integer.toString(port),
                "LORE_SMTP_TLS", "none",
                "LORE_SMTP_USER", "lore",
                "LORE_SMTP_PASSWORD", PASSWORD,
                "LORE_SMTP_FROM", "lore@example.org",
                "LORE_PUBLIC_URL", "https://lore.example.org/");
    }

    void whileAway(Runnable work) {
        server.stop();
        try {
            work.run();
        } finally {
            start(port);
        }
    }

    /** Each message to the address, as its subject, a line break and its text. */
    List<String> of(String address) {
        List<String> found = new ArrayList<>();
        try {
            for (MimeMessage message : server.getReceivedMessages()) {
                if (message.getAllRecipients()[0].toString().equals(address)) {
                    found.add(message.getSubject() + "\n" + message.getContent());
                }
            }
        } catch (MessagingException | IOException e) {
            throw new IllegalStateException(e);
        }
        return found;
    }

    /** Waits for the message whose subject has these words. */
    String await(String address, String subject) {
        Supplier<Optional<String>> wanted = () -> of(address).stream()
                .filter(mail -> mail.lines().limit(1).anyMatch(line -> line.contains(subject)))
                .findFirst();
        Stack.await("mail on " + subject, () -> wanted.get().isPresent());
        return wanted.get().orElseThrow();
    }
}
