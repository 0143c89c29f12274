package lore.core.settings;

import java.util.List;
import java.util.Set;

/** The formats that results are shared in, and what they must not give away. */
public final class ExportSettings {
    /** A format that the results can be written in, beside disambiguated.csv. */
    public enum Format {
        GPKG,
        PARQUET,
        DWCA
    }

    public static final SettingGroup GROUP = new SettingGroup("Sharing results");

    public static final Setting<List<Set<Format>>> EXPORT = GROUP.add(Choices.several(
                    "export", "Also write the results as GeoPackage, GeoParquet or Darwin Core Archive.", Format.class)
            .orElse());
    public static final Setting<Double> GENERALIZE_KM = GROUP.add(Setting.number(
            "generalize-km",
            "Blur sensitive records to the centres of grid cells this wide, and withhold their localities, in the result tables, exports and figures.",
            0.1,
            1000));
    public static final Setting<List<String>> SENSITIVE_TAXA = GROUP.add(Setting.text(
                    "sensitive-taxa", "The taxa that --generalize-km blurs; all unless given. One word means a genus.")
            .many()
            .orElse());

    public static final Setting<String> DATASET_TITLE =
            GROUP.add(Setting.text("dataset-title", "The title of the Darwin Core Archive.")
                    .orElse("Occurrence records renamed after a taxonomic split"));
    public static final Setting<List<String>> DATASET_CREATOR = GROUP.add(Setting.of(
                    "dataset-creator",
                    "Who made the archive: an organisation, or a person as \"Family name, Given name\". An e-mail address may follow in angle brackets.",
                    "NAME",
                    ExportSettings::party)
            .many()
            .orElse());
    public static final Setting<String> DATASET_CONTACT = GROUP.add(Setting.of(
            "dataset-contact",
            "Whom to ask about the archive, in the same form; its first creator unless given.",
            "NAME",
            ExportSettings::party));
    public static final Setting<String> DATASET_LICENSE = GROUP.add(Setting.choice(
            "dataset-license", "For the archive, the licence of records that state none.", "cc0", "cc-by", "cc-by-nc"));

    private ExportSettings() {}

    private static String party(String text) {
        if (!text.strip().matches("[^<>@]*\\p{L}[^<>@]*(<[^<>@\\s]+@[^<>@\\s]+>)?")) {
            throw new IllegalArgumentException(
                    "must be a name, which an address may follow: Herbarium <data@example.org>");
        }
        return text.strip();
    }

    public static List<Format> formats(Settings settings) {
        return Choices.chosen(settings.get(EXPORT));
    }
}
