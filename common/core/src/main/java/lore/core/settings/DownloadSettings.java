package lore.core.settings;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lore.core.settings.Setting.Role;

/** What is downloaded, and from where. */
public final class DownloadSettings {
    /** A set of standard rasters. */
    public enum LayerSet {
        CLIMATE,
        LANDCOVER,
        SOIL
    }

    public static final SettingGroup GROUP = new SettingGroup("Downloads");

    public static final Setting<String> GBIF_DOI = GROUP.add(Setting.of(
            "gbif-doi",
            "A GBIF download, by its DOI, key or address. Beside --occurrences-file, it is only cited.",
            "DOI",
            DownloadSettings::gbifDownload));
    public static final Setting<String> MDD_GROUP = GROUP.add(Setting.of(
                    "mdd-group",
                    "The order of mammals whose range maps are used when there is no --ranges-file.",
                    "ORDER",
                    DownloadSettings::order)
            .orElse("Rodentia"));
    public static final Setting<Integer> MDD_ZENODO_RECORD = GROUP.add(Setting.integer(
                    "mdd-zenodo-record",
                    "The Zenodo record of the Mammal Diversity Database's range maps.",
                    1,
                    Integer.MAX_VALUE)
            .orElse("6644197"));
    public static final Setting<Path> RANGES_DIR =
            GROUP.add(Setting.place("ranges-dir", "The folder of MDD range maps, shared by runs.")
                    .orElse("lore-data/ranges"));
    public static final Setting<List<Set<LayerSet>>> LAYERS =
            GROUP.add(Choices.several("layers", "The standard rasters to download into --raster-dir.", LayerSet.class)
                    .orElse("climate,landcover,soil"));
    public static final Setting<String> RESOLUTION = GROUP.add(Setting.choice(
                    "resolution", "Of the WorldClim layers, in arc seconds or minutes.", "30s", "2.5m", "5m", "10m")
            .orElse("30s"));
    public static final Setting<Boolean> SKIP_DOWNLOAD =
            GROUP.add(Setting.flag("skip-download", "Use only what is on disk.").as(Role.LOCAL));
    public static final Setting<Integer> RETRIES = GROUP.add(Setting.integer(
                    "download-retries", "How often a failed request is tried again, with ever longer waits.", 0, 100)
            .orElse("6")
            .as(Role.LOCAL));
    public static final Setting<Double> GBIF_WAIT_MINUTES = GROUP.add(Setting.number(
                    "gbif-wait-minutes", "How long to wait for a download that GBIF is still preparing.", 0, 10_080)
            .orElse("180")
            .as(Role.LOCAL));

    public static final Setting<URI> GBIF_URL = address("gbif-url", "GBIF's API.", "https://api.gbif.org");
    public static final Setting<URI> ZENODO_URL =
            address("zenodo-url", "Zenodo, for ranges and soil.", "https://zenodo.org");
    public static final Setting<URI> WORLDCLIM_URL = address(
            "worldclim-url",
            "The folder of WorldClim's zips.",
            "https://geodata.ucdavis.edu/climate/worldclim/2_1/base");
    public static final Setting<URI> EARTHENV_URL = address(
            "earthenv-url",
            "The folder of EarthEnv's land cover.",
            "https://data.earthenv.org/consensus_landcover/with_DISCover");
    public static final Setting<URI> NATURAL_EARTH_URL =
            address("natural-earth-url", "Natural Earth's files.", "https://naturalearth.s3.amazonaws.com");

    public static final Setting<URI> TDWG_URL = address(
            "tdwg-url",
            "The folder of TDWG's outlines.",
            "https://raw.githubusercontent.com/tdwg/wgsrpd/52da7828aba9/geojson");

    private static final Pattern KEY_OR_DOI =
            Pattern.compile("(?i)(?<![\\w-])(\\d{7}-\\d{15}|10\\.15468/dl\\.[a-z0-9]+)(?![\\w-])");

    private DownloadSettings() {}

    public static List<LayerSet> layers(Settings settings) {
        return Choices.chosen(settings.get(LAYERS));
    }

    /** The key or the DOI in what was typed. An address is never fetched as it stands. */
    public static String gbifDownload(String typed) {
        Matcher found = KEY_OR_DOI.matcher(typed.replaceAll("(?i)%2F", "/"));
        if (!found.find()) {
            throw new IllegalArgumentException(
                    "must be a GBIF download's DOI (10.15468/dl.abc234), its key (0012345-260101120000000) or its address");
        }
        return found.group().toLowerCase(Locale.ROOT);
    }

    private static String order(String typed) {
        String name = typed.strip().toLowerCase(Locale.ROOT);
        if (!name.matches("[a-z]{2,40}")) {
            throw new IllegalArgumentException("must be the name of an order, such as Rodentia");
        }
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    private static Setting<URI> address(String name, String help, String standard) {
        Function<String, URI> parser = typed -> {
            if (!typed.strip().matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%+-]*)?")) {
                throw new IllegalArgumentException("must be an http or https address");
            }
            return URI.create(typed.strip().replaceFirst("/+$", ""));
        };
        return GROUP.add(Setting.of(name, help, "URL", parser).orElse(standard).as(Role.LOCAL));
    }
}
