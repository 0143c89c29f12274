package lore.predict.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.records.Licence;
import lore.core.settings.DownloadSettings;
import lore.core.settings.ExportSettings;
import lore.core.settings.Settings;
import lore.core.table.TextColumn;

/** An archive's eml.xml, by version 1.3 of GBIF's metadata profile, which fixes the order of the elements. */
final class EmlDocument {
    private static final String TEMPLATE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <eml:eml xmlns:eml="https://eml.ecoinformatics.org/eml-2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                     xsi:schemaLocation="https://eml.ecoinformatics.org/eml-2.2.0 https://rs.gbif.org/schema/eml-gbif-profile/1.3/eml.xsd"
                     packageId="%s" system="http://gbif.org" scope="system" xml:lang="en">
              <dataset>
                <title>%s</title>
                %s
                <pubDate>%s</pubDate>
                <language>en</language>
                <abstract>
                  <para>%s, with the names that LORE gave them after a taxonomic split. identificationRemarks says how each was named, and previousIdentifications holds the old name.%s</para>
                </abstract>
                <intellectualRights><para>%s</para></intellectualRights>
                <contact>%s</contact>
              </dataset>
            </eml:eml>
            """;

    private static final String UNNAMED = "<positionName>The user of LORE who made this archive</positionName>";

    private final Settings settings;
    private final Consumer<String> warnings;

    EmlDocument(Settings settings, Consumer<String> warnings) {
        this.settings = settings;
        this.warnings = warnings;
    }

    /** @param licences each record's, as written */
    String describe(TextColumn licences, LocalDate published) {
        String title = escaped(settings.get(ExportSettings.DATASET_TITLE));
        List<String> creators = settings.get(ExportSettings.DATASET_CREATOR).stream()
                .map(EmlDocument::party)
                .toList();
        if (creators.isEmpty()) {
            warnings.accept("dwca.zip names no creator. Give --dataset-creator before you publish it.");
            creators = List.of(UNNAMED);
        }
        return Text.format(
                TEMPLATE,
                UUID.nameUUIDFromBytes((title + creators).getBytes(UTF_8)),
                title,
                creators.stream().map(party -> element("creator", party)).collect(joining("\n    ")),
                published,
                Text.count(licences.size(), "record"),
                settings.find(DownloadSettings.GBIF_DOI)
                        .map(id -> " They derive from the GBIF download " + id + ".")
                        .orElse(""),
                strictest(licences)
                        .map(EmlDocument::rights)
                        .orElse("Each record keeps the terms that its publisher gave it."),
                settings.find(ExportSettings.DATASET_CONTACT)
                        .map(EmlDocument::party)
                        .orElse(creators.get(0)));
    }

    /** Empty when none of GBIF's licences can be claimed for all the records. */
    private Optional<Licence> strictest(TextColumn licences) {
        Set<Licence> found = EnumSet.noneOf(Licence.class);
        Optional<Licence> whereUnstated =
                settings.find(ExportSettings.DATASET_LICENSE).flatMap(Licence::parse);
        int unstated = 0;
        int others = 0;
        for (Map.Entry<String, Integer> written : licences.counts().entrySet()) {
            boolean missing = CellText.value(written.getKey()).isEmpty();
            Optional<Licence> licence = missing ? whereUnstated : Licence.parse(written.getKey());
            if (licence.isPresent()) {
                found.add(licence.get());
            } else if (missing) {
                unstated += written.getValue();
            } else {
                others += written.getValue();
            }
        }
        if (others > 0) {
            warnings.accept(
                    "dwca.zip states no licence, so GBIF will not index it. It has " + Text.count(others, "record")
                            + " under other terms than CC0, CC BY 4.0 or CC BY-NC 4.0: see the license column.");
            return Optional.empty();
        }
        if (unstated > 0) {
            warnings.accept("dwca.zip has " + Text.count(unstated, "record") + " with no licence, "
                    + (found.isEmpty() ? "so GBIF will not index it" : "and states the strictest licence of the others")
                    + ". If the records are yours to license, give --dataset-license.");
        }
        return found.stream().max(Licence::compareTo);
    }

    /** GBIF reads the licence from this link alone. */
    private static String rights(Licence licence) {
        return "The strictest licence among the records is <ulink url=\"" + licence.url() + "\">"
                + element("citetitle", licence.title()) + "</ulink>. Each record keeps its own.";
    }

    /** From "Organisation" or "Family name, Given name", perhaps with an address in angle brackets. */
    private static String party(String written) {
        String[] nameAndAddress = written.split("[<>]", -1);
        String[] names = nameAndAddress[0].split(",", -1);
        boolean person = names.length == 2 && !names[0].isBlank() && !names[1].isBlank();
        String name = person
                ? element(
                        "individualName",
                        element("givenName", escaped(names[1])) + element("surName", escaped(names[0])))
                : element("organizationName", escaped(nameAndAddress[0]));
        return nameAndAddress.length > 1 ? name + element("electronicMailAddress", escaped(nameAndAddress[1])) : name;
    }

    private static String element(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }

    /** XML cannot hold control characters at all. */
    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ")
                .strip()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
