package lore.platform.monitoring;

import static java.util.stream.Collectors.toMap;

import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.Config;

/**
 * Events on this service's topics that are waiting or in hand. The broker is asked, since a consumer's own figure
 * stands still while a long stage has it paused.
 */
@Singleton
final class QueueLag {
    private static final int PATIENCE_MS = 10_000;

    private final Map<String, String> groupByTopic = new TreeMap<>();
    private final Admin admin;
    private final Readings readings;

    QueueLag(@Identifier("default-kafka-broker") Map<String, Object> broker, Config config, Readings readings) {
        this.readings = readings;
        for (String name : config.getPropertyNames()) {
            if (name.matches("mp\\.messaging\\.incoming\\.\\w+\\.topic")) {
                groupByTopic.put(
                        config.getValue(name, String.class),
                        config.getValue(name.replaceFirst("topic$", "group.id"), String.class));
            }
        }
        Map<String, Object> settings = new HashMap<>(broker);
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MS);
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MS);
        admin = Admin.create(settings);
    }

    void read() {
        groupByTopic.forEach(
                (topic, group) -> readings.set("lore.queue.lag", (double) lag(topic, group), "topic", topic));
    }

    private long lag(String topic, String group) {
        List<TopicPartition> partitions = answer(
                        admin.describeTopics(List.of(topic)).allTopicNames())
                .values()
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed =
                answer(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        // What has expired waits for nobody, whether or not it was read.
        Map<TopicPartition, Long> next = offsets(partitions, OffsetSpec.earliest());
        committed.forEach((partition, offset) -> next.computeIfPresent(
                partition, (unused, first) -> offset == null ? first : Math.max(first, offset.offset())));
        return offsets(partitions, OffsetSpec.latest()).entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - next.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        answer(admin.listOffsets(partitions.stream().collect(toMap(partition -> partition, partition -> which)))
                        .all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    private static <T> T answer(Future<T> question) {
        try {
            return question.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("Kafka did not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event) {
        admin.close(Duration.ZERO);
    }
}
