package lore.platform.events;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/**
 * Gives every Kafka client property a plain variable: LORE_KAFKA_SASL_JAAS_CONFIG is {@code sasl.jaas.config}. That
 * covers the brokers' addresses, TLS and SASL.
 */
public final class KafkaEnvironment implements ConfigSource {
    private static final String PREFIX = "LORE_KAFKA_";

    private final Map<String, String> properties = new HashMap<>();

    public KafkaEnvironment() {
        this(System.getenv());
    }

    KafkaEnvironment(Map<String, String> environment) {
        environment.forEach((name, value) -> {
            if (name.startsWith(PREFIX) && !value.isBlank()) {
                String property =
                        name.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '.');
                properties.put("kafka." + property, value);
            }
        });
    }

    @Override
    public Set<String> getPropertyNames() {
        return properties.keySet();
    }

    @Override
    public @Nullable String getValue(String name) {
        return properties.get(name);
    }

    @Override
    public String getName() {
        return PREFIX + "*";
    }
}
