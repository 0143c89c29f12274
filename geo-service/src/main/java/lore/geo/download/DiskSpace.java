package lore.geo.download;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import lore.core.BadInputException;
import lore.core.Text;

/** Refuses work that would fill a disk. */
final class DiskSpace {
    private DiskSpace() {}

    /** Bytes by the place where they will go, which need not exist yet. */
    static void require(Map<Path, Long> needs) {
        Map<Long, Long> sums = new HashMap<>();
        for (Map.Entry<Path, Long> need : needs.entrySet()) {
            Path existing = need.getKey().toAbsolutePath();
            while (!Files.exists(existing)) {
                existing = requireNonNull(existing.getParent());
            }
            // A disk is known by its size, since Java finds no mount point for one in a chroot and some containers.
            File disk = existing.toFile();
            long sum = sums.merge(disk.getTotalSpace(), need.getValue(), Long::sum);
            if (disk.getTotalSpace() > 0 && sum > disk.getUsableSpace()) {
                throw new BadInputException(Text.format(
                        "This needs about %s on the disk that holds %s, and %s is free. Make room, or ask for less: --layers climate --resolution 5m.",
                        size(sum), need.getKey(), size(disk.getUsableSpace())));
            }
        }
    }

    static String size(long bytes) {
        return bytes >= 1e9
                ? Text.format("%,.1f GB", bytes / 1e9)
                : bytes >= 1e6 ? Text.format("%.0f MB", bytes / 1e6) : Text.format("%.0f kB", Math.ceil(bytes / 1e3));
    }
}
