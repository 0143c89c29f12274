package lore.viz.app;

import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.StartTLSOptions;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import lore.platform.Chores;
import lore.platform.Faults;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.mail.SmtpServer;
import org.jboss.logging.Logger;

/** Hands waiting mail to the SMTP server, at least once. A message that it does not take is tried again for a day. */
@Singleton
final class MailSender {
    private static final Logger LOG = Logger.getLogger(MailSender.class);

    private record Message(long id, String address, String subject, String body, String page, boolean lastTry) {}

    private final Database database;

    MailSender(Database database) {
        this.database = database;
    }

    void start(@Observes StartupEvent event, Chores chores, Vertx vertx) {
        SmtpServer.fromEnvironment().ifPresent(server -> {
            MailClient client = MailClient.create(vertx, configuration(server));
            chores.every(Duration.ofSeconds(1), "mail", () -> {
                while (database.get(sql -> sendOldest(sql, client, server))) {}
            });
        });
    }

    private static MailConfig configuration(SmtpServer server) {
        MailConfig configuration = new MailConfig(server.host(), server.port())
                .setSsl(server.tls() == SmtpServer.Tls.IMPLICIT)
                .setStarttls(
                        server.tls() == SmtpServer.Tls.STARTTLS ? StartTLSOptions.REQUIRED : StartTLSOptions.DISABLED)
                .setHostnameVerificationAlgorithm("HTTPS")
                .setKeepAlive(false);
        configuration.setIdleTimeout(30);
        server.user().ifPresent(configuration::setUsername);
        server.password().ifPresent(configuration::setPassword);
        return configuration;
    }

    private static boolean sendOldest(Transaction sql, MailClient client, SmtpServer server) {
        Optional<Message> oldest = sql.first(
                row -> new Message(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getBoolean(6)),
                """
                select id, address, subject, body, page, created_at < now() - interval '1 day'
                from mail where due_at <= now() order by id limit 1 for update skip locked""");
        oldest.ifPresent(message -> {
            if (send(client, server, message) || message.lastTry()) {
                sql.update("delete from mail where id = ?", message.id());
            } else { // each wait is about twice the last, up to an hour
                sql.update("""
                        update mail set due_at = clock_timestamp() + least(interval '1 hour', now() - created_at + interval '2 seconds')
                        where id = ?""", message.id());
            }
        });
        return oldest.isPresent();
    }

    private static boolean send(MailClient client, SmtpServer server, Message message) {
        try {
            MailMessage mail = new MailMessage(
                            server.from(),
                            message.address(),
                            message.subject(),
                            message.body() + "\n" + server.publicUrl() + "/" + message.page() + "\n")
                    .addHeader("Auto-Submitted", "auto-generated");
            client.sendMail(mail)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .orTimeout(1, TimeUnit.MINUTES)
                    .join();
            return true;
        } catch (CompletionException | IllegalArgumentException e) {
            LOG.warnf(
                    "%s did not take the mail to %s, which %s: %s",
                    server,
                    message.address(),
                    message.lastTry() ? "is given up" : "will be tried again",
                    Faults.describe(e));
            return false;
        }
    }
}
