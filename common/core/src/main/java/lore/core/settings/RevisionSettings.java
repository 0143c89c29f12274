package lore.core.settings;

import java.util.List;
import lore.core.BadInputException;

/** When the services hold a run's revision, and whom they tell. A run keeps these until they are given again. */
public final class RevisionSettings {
    public static final SettingGroup GROUP =
            new SettingGroup("Holding revisions and sending mail (kept until given again)");

    public static final Setting<Double> HOLD_SHARE = GROUP.add(Setting.number(
                    "hold-share",
                    "A revision that no person started is held if it would retire more than this share of the records. 1 holds none.",
                    0,
                    1)
            .orElse("0.2")
            .as(Setting.Role.LOCAL));

    public static final Setting<List<String>> NOTIFY = GROUP.add(Setting.of(
                    "notify",
                    "Mail these addresses when a revision is held, fails or ends; \"none\" stops it. The server needs LORE_SMTP_HOST.",
                    "ADDRESS",
                    RevisionSettings::address)
            .as(Setting.Role.LOCAL)
            .many()
            .orElse());

    private static final String NOBODY = "none";
    private static final int MOST_ADDRESSES = 20;

    private RevisionSettings() {}

    public static List<String> addresses(Settings settings) {
        List<String> addresses = settings.get(NOTIFY).stream()
                .filter(address -> !address.equals(NOBODY))
                .distinct()
                .toList();
        if (addresses.size() > MOST_ADDRESSES) {
            throw new BadInputException(NOTIFY.flag() + " takes at most " + MOST_ADDRESSES + " addresses.");
        }
        return addresses;
    }

    private static String address(String text) {
        String address = text.strip();
        if (address.equalsIgnoreCase(NOBODY)) {
            return NOBODY;
        }
        if (!address.matches("[\\w.'+=-]{1,64}@[A-Za-z0-9][A-Za-z0-9.-]{0,250}")) {
            throw new IllegalArgumentException(
                    "takes plain addresses such as curator@example.org, with spaces between them");
        }
        return address;
    }
}
