package lore.geo.names;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.input.CellText;
import lore.core.taxa.ScientificName;
import org.jspecify.annotations.Nullable;

/** Matches names against a local checklist: exactly, or else by the nearest spelling. Where two answers fit, it gives none. */
final class ChecklistMatcher implements NameMatcher {
    private static final double ROUNDING = 1e-9;

    private final Checklist checklist;
    private final double leastSimilarity;
    private final Optional<String> higherTaxon;
    private @Nullable Spellings spellings;

    ChecklistMatcher(Checklist checklist, double leastSimilarity, Optional<String> higherTaxon) {
        this.checklist = checklist;
        this.leastSimilarity = leastSimilarity;
        this.higherTaxon = higherTaxon;
        if (higherTaxon.isPresent()
                && checklist.names().stream().flatMapToInt(checklist::rowsOf).noneMatch(this::isWanted)) {
            throw new BadInputException("The checklist places no name in " + higherTaxon.get()
                    + ". Check --higher-taxon, and that the checklist has a classification.");
        }
    }

    @Override
    public NameMatch match(String written) {
        ScientificName name = ScientificName.parse(written);
        if (name.isEmpty()) {
            return NameMatch.NONE;
        }
        Optional<NameMatch> whole = find(name.canonical(), name.authorship());
        if (whole.isPresent()
                || name.infraspecificEpithet().isEmpty()
                || !name.otherParent().isEmpty()) {
            return whole.orElse(NameMatch.NONE);
        }
        return find(name.binomial(), "").map(NameMatch::speciesOnly).orElse(NameMatch.NONE);
    }

    private Optional<NameMatch> find(String name, String authorship) {
        int[] exact = wantedRows(name).toArray();
        if (exact.length > 0) {
            return Optional.of(resolve(exact, authorship));
        }
        // A name that is listed, though outside the higher taxon, is no misspelling.
        int mostEdits = checklist.names().contains(name)
                ? 0
                : (int) (name.length() * (1 - leastSimilarity) / leastSimilarity + ROUNDING);
        for (int edits : IntStream.rangeClosed(1, mostEdits).toArray()) {
            List<String> near = spellings().at(name, edits).stream()
                    .filter(listed -> Spellings.similarity(name, listed, edits) >= leastSimilarity - ROUNDING)
                    .filter(listed -> wordsIn(listed) == wordsIn(name)
                            && wantedRows(listed).findAny().isPresent())
                    .toList();
            if (!near.isEmpty()) {
                return Optional.of(nearest(name, near, edits, authorship));
            }
        }
        return Optional.empty();
    }

    private NameMatch nearest(String name, List<String> near, int edits, String authorship) {
        List<NameMatch> matches = near.stream()
                .map(listed -> resolve(wantedRows(listed).toArray(), authorship)
                        .misspelled(listed, Spellings.similarity(name, listed, edits)))
                .toList();
        return matches.stream().map(NameMatch::accepted).distinct().count() == 1
                ? matches.get(0)
                : NameMatch.unresolved(near, NameMatch.MULTIPLE_ACCEPTED, NameMatch.MISSPELLED);
    }

    /** The author tells homonyms apart; failing that, an accepted name beats a synonym. */
    private NameMatch resolve(int[] homonyms, String authorship) {
        int[] rows = narrowed(
                homonyms,
                row -> !authorship.isEmpty()
                        && authorKey(checklist.taxonAt(row).authorship()).equals(authorKey(authorship)));
        rows = narrowed(rows, row -> checklist.acceptedOf(row) == row);
        List<Taxon> accepted = IntStream.of(rows)
                .map(checklist::acceptedOf)
                .filter(row -> row != Checklist.NO_ROW)
                .sorted()
                .distinct()
                .mapToObj(checklist::taxonAt)
                .toList();
        if (accepted.isEmpty()) {
            return NameMatch.unresolved(List.of(), NameMatch.SYNONYM, NameMatch.NO_ACCEPTED_NAME);
        }
        boolean synonym = checklist.acceptedOf(rows[0]) != rows[0];
        List<String> described =
                accepted.stream().map(Taxon::described).distinct().toList();
        if (described.size() == 1) {
            Taxon taxon = accepted.get(0);
            return NameMatch.resolved(
                    taxon, synonym && !checklist.taxonAt(rows[0]).name().equals(taxon.name()));
        }
        return synonym
                ? NameMatch.unresolved(described, NameMatch.SYNONYM, NameMatch.MULTIPLE_ACCEPTED)
                : NameMatch.unresolved(described, NameMatch.MULTIPLE_ACCEPTED);
    }

    private static int[] narrowed(int[] rows, IntPredicate better) {
        int[] kept = rows.length == 1 ? rows : IntStream.of(rows).filter(better).toArray();
        return kept.length == 0 ? rows : kept;
    }

    private IntStream wantedRows(String name) {
        return checklist.rowsOf(name).filter(this::isWanted);
    }

    private boolean isWanted(int row) {
        int accepted = checklist.acceptedOf(row);
        return higherTaxon.isEmpty()
                || checklist
                        .taxonAt(accepted == Checklist.NO_ROW ? row : accepted)
                        .isWithin(higherTaxon.get());
    }

    /** Sorted only once a name needs it. */
    private synchronized Spellings spellings() {
        if (spellings == null) {
            spellings = new Spellings(checklist.names());
        }
        return spellings;
    }

    private static String authorKey(String authorship) {
        return CellText.key(authorship.replace(" et ", " ").replace(" and ", " "))
                .replaceAll("\\d", "");
    }

    private static long wordsIn(String name) {
        return name.chars().filter(letter -> letter == ' ').count();
    }
}
