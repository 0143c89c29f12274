package lore.geo.download;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Archive;
import lore.core.settings.DownloadSettings;
import lore.core.settings.Settings;
import lore.core.stage.Citation;
import lore.core.stage.Progress;

/** The Mammal Diversity Database's range maps: a GeoPackage for each order. */
final class MammalRanges {
    static final Citation CITATION = new Citation(
            "Marsh CJ et al. (2022) Expert range maps of global mammal distributions harmonised to three taxonomic authorities. Journal of Biogeography 49: 979-992. Maps: https://doi.org/10.5281/zenodo.6644197",
            "See the Zenodo record");

    /** The zip that holds every order's zip, from a later export than the zips that stand alone. */
    private static final String ALL = "Mammalia";

    /** Times the size of the zip. */
    private static final double UNPACKS_TO = 3;

    private MammalRanges() {}

    static Path file(Settings settings) {
        return settings.get(DownloadSettings.RANGES_DIR)
                .resolve("MDD_" + settings.get(DownloadSettings.MDD_GROUP) + ".gpkg");
    }

    static SortedMap<String, RemoteFile> groups(Settings settings, Http http) throws IOException {
        SortedMap<String, RemoteFile> groups = new TreeMap<>();
        Zenodo.files(settings.get(DownloadSettings.MDD_ZENODO_RECORD), settings, http).stream()
                .filter(zip -> zip.name().matches("MDD_\\w+\\.zip"))
                .forEach(zip -> groups.put(zip.name().replaceAll("^MDD_|\\.zip$", ""), zip));
        return groups;
    }

    static boolean isAllOrders(Settings settings) {
        return settings.get(DownloadSettings.MDD_GROUP).equals(ALL);
    }

    static List<Wanted> missing(Settings settings, Http http) throws IOException {
        if (Files.exists(file(settings))) {
            return List.of();
        }
        String group = settings.get(DownloadSettings.MDD_GROUP);
        Path folder = settings.get(DownloadSettings.RANGES_DIR);
        SortedMap<String, RemoteFile> groups = groups(settings, http);
        boolean listsOrders = groups.keySet().stream().anyMatch(name -> !name.equals(ALL));
        RemoteFile zip = groups.get(listsOrders ? group : ALL);
        if (zip == null) {
            throw new BadInputException("The MDD range maps have no group " + group + "."
                    + Text.didYouMean(group, groups.keySet()) + " lore download --list-mdd-groups lists them.");
        }
        if (listsOrders && !group.equals(ALL) && groups.containsKey(ALL)) {
            http.progress()
                    .note(zip.name()
                            + " is reported to be an earlier export than MDD_Mammalia.zip, and the one of Sirenia to lack the manatees. For the later maps of every order ("
                            + DiskSpace.size(requireNonNull(groups.get(ALL)).size())
                            + "), run lore download --mdd-group Mammalia.");
        }
        Predicate<String> wanted = name -> group.equals(ALL) || name.matches("(?i)MDD_" + group + "\\..*");
        return List.of(new Wanted("MDD range maps, " + group, zip, folder, UNPACKS_TO, file -> {
            if (unpack(file, wanted, folder, http.progress()) == 0) {
                throw new BadInputException(zip.name() + " holds no range maps of " + group + ". Check --mdd-group.");
            }
        }));
    }

    /** Returns how many GeoPackages it found, in the zip or in zips within it. */
    private static int unpack(Path zip, Predicate<String> wanted, Path folder, Progress progress) throws IOException {
        int found = 0;
        try (Archive archive = Archive.trusted(zip)) {
            for (String name : archive.names().stream()
                    .map(Archive::baseName)
                    .distinct()
                    .filter(wanted)
                    .toList()) {
                if (name.matches("MDD_\\w+\\.gpkg")) {
                    Wanted.extract(archive, name, folder.resolve(name), progress);
                    found++;
                } else if (name.matches("MDD_\\w+\\.zip") && !zip.endsWith("." + name)) {
                    Path inner = folder.resolve("." + name);
                    try {
                        Wanted.extract(archive, name, inner, progress);
                        found += unpack(inner, wanted, folder, progress);
                    } finally {
                        Files.deleteIfExists(inner);
                    }
                }
            }
        }
        return found;
    }
}
