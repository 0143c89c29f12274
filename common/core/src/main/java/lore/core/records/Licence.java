package lore.core.records;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.input.CellText;

/** The three licences that GBIF accepts, from the freest to the strictest. */
public enum Licence {
    CC0(
            "Public Domain (CC0 1.0)",
            "http://creativecommons.org/publicdomain/zero/1.0/legalcode",
            "(cc0|cczero|publicdomain(zero|cc0)?)(10)?"),
    CC_BY(
            "Creative Commons Attribution (CC-BY) 4.0 License",
            "http://creativecommons.org/licenses/by/4.0/legalcode",
            "(ccby|licensesby|attribution(ccby)?)(40)?"),
    CC_BY_NC(
            "Creative Commons Attribution Non Commercial (CC-BY-NC) 4.0 License",
            "http://creativecommons.org/licenses/by-nc/4.0/legalcode",
            "(ccbync|licensesbync|attributionnoncommercial(ccbync)?)(40)?");

    private final String title;
    private final String url;
    private final String spellings;

    Licence(String title, String url, String spellings) {
        this.title = title;
        this.url = url;
        this.spellings = "(https?)?(www)?(creativecommons(org)?)?" + spellings
                + "(international|universal)?(licen[sc]e)?((legalcode|deed)([a-z]{2})?)?";
    }

    /** From its address, its title, GBIF's code (CC_BY_4_0) or a portal's, such as CC-BY 4.0 (Int). */
    public static Optional<Licence> parse(String text) {
        String key = CellText.key(text.replaceFirst("\\((Int|https?://creativecommons\\.org/[\\w./-]*)\\)\\s*$", ""));
        return Stream.of(values())
                .filter(licence -> Pattern.matches(licence.spellings, key))
                .findFirst();
    }

    public String title() {
        return title;
    }

    public String url() {
        return url;
    }
}
