package lore.core.taxa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.input.CellText;

/** Reads one scientific name from left to right. */
final class NameParser {
    private static final Map<String, String> QUALIFIERS = spellings(
            "cf.=cf cfr conf",
            "aff.=aff",
            "nr.=nr near",
            "prox.=prox",
            "sp.=sp spec",
            "spp.=spp",
            "indet.=indet ind indt",
            "inc.=inc",
            "inq.=inq",
            "stet.=stet",
            "gen.=gen",
            "nov.=nov n spn spnov nsp",
            "complex=complex complexo group grp gr",
            "agg.=agg aggr",
            "s.l.=sl slat lato",
            "s.str.=ss sstr stricto str");
    private static final Map<String, String> RANKS = spellings(
            "subsp.=subsp ssp subspecies nothosubsp",
            "var.=var variety v nothovar",
            "subvar.=subvar",
            "f.=f fo forma form");
    private static final Set<String> AUTHOR_WORDS = Set.of(
            "de", "del", "della", "den", "der", "des", "di", "da", "do", "dos", "du", "la", "le", "van", "von", "ter",
            "zu", "zur", "ex", "et", "and", "in", "al", "fil", "bis", "auct", "non", "nec", "sensu", "emend", "hort",
            "nom", "nud", "ined", "comb", "stat");
    private static final Set<String> FILLERS = Set.of("na", "sem", "null");
    private static final Set<String> OLD_FAMILIES = Set.of(
            "leguminosae", "compositae", "gramineae", "labiatae", "umbelliferae", "cruciferae", "palmae", "guttiferae");
    private static final Pattern LATIN_ENDING = Pattern.compile(
            "(?!linnaeus|fabricius|pallas|thomas|rafinesque|latreille|bonaparte|peters).{2,}(a|us|um|is|i|ae|ens|ans|ps|ex|ix|ax|ox|or|es|os|odon|[lnrs]e|[fg]er)");

    private final List<String> words;
    private final String[] bareWords;
    private final boolean oneCase;
    private final List<String> authors = new ArrayList<>();
    private int at;
    private String genus = "";
    private String species = "";
    private String infraspecies = "";
    private String rank = "";
    private String qualifier = "";
    private String otherParent = "";
    private boolean hybrid;

    NameParser(String text) {
        String plain = CellText.unaccented(CellText.value(text));
        words = words(plain);
        bareWords = new String[words.size()];
        Arrays.setAll(bareWords, index -> bare(words.get(index)));
        oneCase = plain.equals(plain.toUpperCase(Locale.ROOT)) || plain.equals(plain.toLowerCase(Locale.ROOT));
    }

    ScientificName parse() {
        if (!readGenus()) {
            return ScientificName.NONE;
        }
        while (at < words.size()) {
            readWord();
        }
        if (genus.endsWith(".") && species.isEmpty()) {
            return ScientificName.NONE; // an initial by itself
        }
        return new ScientificName(
                genus, species, infraspecies, rank, qualifier, hybrid, otherParent, String.join(" ", authors));
    }

    private boolean readGenus() {
        for (; at < words.size(); at++) {
            if (isHybridSign(word(at))) {
                hybrid = true;
            } else if (word(at).equals("?") || List.of("cf", "aff", "nr").contains(bare(at))) {
                qualifier = QUALIFIERS.getOrDefault(bare(at), "?");
            } else if (!isPrependedFamily()) {
                break;
            }
        }
        String name = withoutPunctuation(word(at)).toLowerCase(Locale.ROOT);
        if (!isLetters(CellText.value(name)) || (QUALIFIERS.containsKey(name) && name.length() > 1)) {
            return false;
        }
        genus = Character.toUpperCase(name.charAt(0)) + name.substring(1) + (name.length() == 1 ? "." : "");
        at++;
        String next = word(at);
        boolean subgenus =
                next.startsWith("(") && next.endsWith(")") && isLetters(next.substring(1, next.length() - 1));
        at += subgenus ? 1 : List.of("subg", "subgen", "sect").contains(bare(at)) ? 2 : 0;
        return true;
    }

    private boolean isPrependedFamily() {
        String word = bare(at);
        boolean family = word.endsWith("aceae") || word.endsWith("idae") || OLD_FAMILIES.contains(word);
        String next = word(at + 1);
        return family
                && isLetters(next)
                && !QUALIFIERS.containsKey(bare(at + 1))
                && !isFollowedAsAuthor(at + 1)
                && (oneCase ? at + 2 < words.size() : Character.isUpperCase(next.charAt(0)));
    }

    private void readWord() {
        String word = word(at);
        String bare = bare(at);
        boolean initial =
                !oneCase && Character.isUpperCase(word.charAt(0)) && (bare.length() == 1 || word.indexOf('.') == 1);
        if (isHybridSign(word)) {
            readHybrid();
        } else if (word.equals("?")) {
            qualify("?");
        } else if (!initial && !species.isEmpty() && RANKS.containsKey(bare) && isEpithet(at + 1, true)) {
            rank = RANKS.getOrDefault(bare, "");
            setEpithet(bare(++at));
        } else if (!initial && (QUALIFIERS.containsKey(bare) || bare.equals("ssp") || isNumberedSpecies(bare))) {
            qualify(QUALIFIERS.getOrDefault(bare, bare.equals("ssp") ? "ssp." : "sp."));
        } else if (word.equals("s.") && List.of("l", "lat", "s", "str").contains(bare(at + 1))) {
            qualify(bare(++at).startsWith("l") ? "s.l." : "s.str.");
        } else if (expectsEpithet() && isEpithet(at, species.isEmpty() && word.equals(word.toUpperCase(Locale.ROOT)))) {
            setEpithet(bare);
        } else if (!FILLERS.contains(bare) && !(bare.equals("sensu") && QUALIFIERS.containsKey(bare(at + 1)))) {
            authors.add(word);
        }
        at++;
    }

    /** What follows "sp." is a label, and what follows the authors is a remark unless a rank marker leads it. */
    private boolean expectsEpithet() {
        boolean unnamed = List.of("sp.", "spp.", "indet.", "gen.").contains(qualifier);
        boolean afterAuthors = !authors.isEmpty()
                && (oneCase
                        || species.isEmpty()
                        || !LATIN_ENDING.matcher(word(at)).matches());
        return infraspecies.isEmpty() && !unnamed && !afterAuthors;
    }

    private void qualify(String found) {
        boolean compares = List.of("cf.", "aff.", "nr.").contains(found);
        boolean newlyNamed = found.equals("nov.") && !species.isEmpty();
        qualifier = qualifier.isEmpty() || compares || newlyNamed ? found : qualifier;
    }

    private void setEpithet(String epithet) {
        if (species.isEmpty()) {
            species = epithet;
        } else {
            infraspecies = epithet;
        }
        authors.clear();
    }

    private void readHybrid() {
        hybrid = true;
        if (!species.isEmpty() && at + 1 < words.size()) {
            String next = word(at + 1);
            boolean abbreviated = next.length() == 2 && next.endsWith(".");
            boolean ownGenus = !abbreviated
                    && (oneCase ? bare(at + 1).equalsIgnoreCase(genus) : Character.isUpperCase(next.charAt(0)));
            String rest = String.join(" ", words.subList(at + (abbreviated ? 2 : 1), Math.min(words.size(), at + 8)));
            otherParent =
                    ScientificName.parse(ownGenus ? rest : genus + " " + rest).canonical();
            at = words.size();
        }
    }

    /** Where case cannot tell an epithet from an author, its ending and what follows it do. */
    private boolean isEpithet(int index, boolean expected) {
        String word = word(index);
        String bare = bare(index);
        if (bare.length() < 2
                || !isLetters(withoutPunctuation(word))
                || AUTHOR_WORDS.contains(bare)
                || FILLERS.contains(bare)
                || RANKS.containsKey(bare)
                || QUALIFIERS.containsKey(bare)) {
            return false;
        }
        if (Character.isLowerCase(word.charAt(0)) && (!oneCase || species.isEmpty())) {
            return true;
        }
        if (word.endsWith(".") || isFollowedAsAuthor(index)) {
            return false;
        }
        boolean mayBeCapital = oneCase || species.isEmpty() || word.equals(word.toUpperCase(Locale.ROOT));
        return expected || (mayBeCapital && LATIN_ENDING.matcher(bare).matches());
    }

    private boolean isFollowedAsAuthor(int index) {
        String next = word(index + 1);
        return word(index).endsWith(",")
                || List.of("&", "et", "ex", "in").contains(next)
                || (!next.isEmpty() && Character.isDigit(next.charAt(0)));
    }

    private static boolean isNumberedSpecies(String bare) {
        return bare.startsWith("sp") && bare.length() > 2 && Character.isDigit(bare.charAt(2));
    }

    private static boolean isHybridSign(String word) {
        return word.equals("×") || word.equalsIgnoreCase("x");
    }

    private String word(int index) {
        return index < words.size() ? words.get(index) : "";
    }

    /** In lower case, with no stops, commas or brackets. */
    private String bare(int index) {
        return index < bareWords.length ? bareWords[index] : "";
    }

    private static String bare(String word) {
        StringBuilder bare = new StringBuilder(word.length());
        for (int i = 0; i < word.length(); i++) {
            if (".,():;".indexOf(word.charAt(i)) < 0) {
                bare.append(Character.toLowerCase(word.charAt(i)));
            }
        }
        return bare.toString();
    }

    private static String withoutPunctuation(String word) {
        return !word.isEmpty() && ".,:;".indexOf(word.charAt(word.length() - 1)) >= 0
                ? word.substring(0, word.length() - 1)
                : word;
    }

    private static boolean isLetters(String word) {
        for (int i = 0; i < word.length(); i++) {
            char letter = (char) (word.charAt(i) | 0x20);
            if ((letter < 'a' || letter > 'z') && (i == 0 || word.charAt(i) != '-')) {
                return false;
            }
        }
        return !word.isEmpty();
    }

    /** Also parts what people run together: "cf.bus", "bus(L.)", "×bus", "bus?". */
    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        String untagged = text.indexOf('<') < 0 ? text : text.replaceAll("</?[A-Za-z]{1,2}>", " ");
        for (int i = 0; i <= untagged.length(); i++) {
            char letter = i < untagged.length() ? untagged.charAt(i) : ' ';
            boolean space = CellText.isSpace(letter) || "_\"“”*†".indexOf(letter) >= 0;
            boolean alone = letter == '×' || letter == '?';
            boolean afterMarker = word.length() > 2
                    && word.charAt(word.length() - 1) == '.'
                    && List.of("cf.", "aff.", "var.", "ssp.", "subsp.").contains(word.toString());
            if ((space || alone || afterMarker || letter == '(') && !word.isEmpty()) {
                words.add(word.toString());
                word.setLength(0);
            }
            if (alone) {
                words.add(String.valueOf(letter));
            } else if (!space) {
                word.append(letter);
            }
        }
        return words;
    }

    private static Map<String, String> spellings(String... entries) {
        Map<String, String> usual = new HashMap<>();
        for (String entry : entries) {
            String[] parts = entry.split("[= ]", -1);
            Stream.of(parts).skip(1).forEach(spelling -> usual.put(spelling, parts[0]));
        }
        return usual;
    }
}
