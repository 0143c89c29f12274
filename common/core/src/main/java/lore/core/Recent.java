package lore.core;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The last few values that were used, for as long as memory is plentiful. Thread safe. */
public final class Recent<K, V> {
    private final int most;
    private final Map<K, SoftReference<V>> values = new LinkedHashMap<>(8, 1, true);

    public Recent(int most) {
        this.most = most;
    }

    /** Callers that come at once may each make the value. */
    public V get(K key, Supplier<V> maker) {
        V value = find(key).orElseGet(maker);
        put(key, value);
        return value;
    }

    public synchronized void put(K key, V value) {
        values.put(key, new SoftReference<>(value));
        if (values.size() > most) {
            values.remove(values.keySet().iterator().next());
        }
    }

    public synchronized Optional<V> find(K key) {
        return Optional.ofNullable(values.get(key)).map(SoftReference::get);
    }
}
