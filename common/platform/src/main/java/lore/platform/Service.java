package lore.platform;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import lore.core.settings.Setting;

/** The services, in the order that a revision passes through them. */
public enum Service {
    GEO,
    FEATURE,
    TRAIN,
    PREDICT,
    VIZ;

    public static Service of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** The one that this process is. */
    public static Service current() {
        return of(org.eclipse.microprofile.config.ConfigProvider.getConfig().getValue("lore.service", String.class));
    }

    public String word() {
        return Setting.spelling(this);
    }

    public Optional<Service> next() {
        return EnumSet.allOf(Service.class).stream()
                .filter(other -> other.compareTo(this) > 0)
                .findFirst();
    }
}
