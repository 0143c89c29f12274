package lore.platform.events;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import lore.core.Environment;
import lore.platform.Service;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;

/** The topics' names, and their making. */
@Singleton
public final class Topics {
    static final String REVISIONS = "lore.revisions";
    static final String SAMPLING = "lore.sampling";
    static final String DOWNLOADS = "gbif.download.available";
    static final String DEAD_LETTERS = "lore.dead-letters";

    private final Map<String, Object> settings;

    Topics(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        Environment.required("LORE_KAFKA_BOOTSTRAP_SERVERS");
        settings = new HashMap<>(broker);
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 30_000);
    }

    static String of(Service service) {
        return "lore.stage." + service.word();
    }

    /** Makes those that are missing, with the broker's own replication factor. */
    public void create() {
        int partitions = (int) Environment.number("LORE_PARTITIONS", 6);
        try (Admin admin = Admin.create(settings)) {
            Set<String> present = admin.listTopics().names().get();
            List<NewTopic> missing = Stream.concat(
                            Stream.of(Service.values()).map(Topics::of),
                            Stream.of(REVISIONS, SAMPLING, DOWNLOADS, DEAD_LETTERS))
                    .filter(name -> !present.contains(name))
                    .map(name -> new NewTopic(name, Optional.of(partitions), Optional.empty()))
                    .toList();
            admin.createTopics(missing).all().get();
        } catch (ExecutionException e) {
            // Also when another service was quicker to make one: the next try finds it.
            throw new IllegalStateException("The topics could not be made", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
