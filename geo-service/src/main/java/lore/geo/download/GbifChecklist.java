package lore.geo.download;

import java.util.stream.Stream;

/**
 * A taxonomy that GBIF matches names and indexes records by.
 *
 * @param word what a user may type in place of the key
 */
public record GbifChecklist(String word, String key, String title) {
    /** The API's default. It is no longer updated. */
    public static final GbifChecklist BACKBONE =
            new GbifChecklist("backbone", "d7dddbf4-2cf0-4f39-9b2a-bb099caae36c", "the GBIF Backbone Taxonomy");

    /** What gbif.org shows. */
    static final GbifChecklist CATALOGUE_OF_LIFE =
            new GbifChecklist("col", "7ddf754f-d193-4cc9-b351-99906754a03b", "the Catalogue of Life");

    public static GbifChecklist named(String wordOrKey) {
        return Stream.of(BACKBONE, CATALOGUE_OF_LIFE)
                .filter(known -> known.word.equalsIgnoreCase(wordOrKey) || known.key.equalsIgnoreCase(wordOrKey))
                .findFirst()
                .orElse(new GbifChecklist(wordOrKey, wordOrKey, "the checklist " + wordOrKey));
    }
}
