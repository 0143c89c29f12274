package lore.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.storage.Digests;
import lore.core.storage.WholeFiles;
import lore.gis.tables.TableFiles;

/** Keeps a review.csv that was filled in where it lay, which the next run would write over. */
public final class FilledReviews {
    private FilledReviews() {}

    /** Copies it aside. If --confirmed names the run's own review.csv, it then names every such copy, oldest first. */
    public static Settings keep(Settings given, Terminal terminal) {
        Path review = RunSettings.runFolder(given).resolve(Artifact.REVIEW.path());
        List<Path> copies = new ArrayList<>();
        while (Files.exists(copy(review, copies.size() + 1))) {
            copies.add(copy(review, copies.size() + 1));
        }
        if (isFilled(review) && copies.stream().map(Digests::of).noneMatch(Digests.of(review)::equals)) {
            Path copy = copy(review, copies.size() + 1);
            WholeFiles.write(copy, draft -> Files.copy(review, draft, StandardCopyOption.REPLACE_EXISTING));
            copies.add(copy);
            terminal.note("The review.csv that you filled in is kept as " + copy + ".");
        }
        List<Path> confirmed = given.paths(GeoSettings.CONFIRMED);
        Predicate<Path> isReview = file ->
                file.toAbsolutePath().normalize().equals(review.toAbsolutePath().normalize());
        return copies.isEmpty() || confirmed.stream().noneMatch(isReview)
                ? given
                : given.with(
                        GeoSettings.CONFIRMED,
                        confirmed.stream()
                                .flatMap(file -> isReview.test(file) ? copies.stream() : Stream.of(file))
                                .toArray());
    }

    private static Path copy(Path review, int number) {
        return review.resolveSibling("review-filled-" + number + ".csv");
    }

    private static boolean isFilled(Path review) {
        try {
            return Files.exists(review)
                    && TableFiles.open(review)
                            .column(List.of("taxon"))
                            .map(taxa -> !Set.of("").containsAll(taxa.counts().keySet()))
                            .orElse(true);
        } catch (BadInputException e) {
            return review.toFile().length() > 0; // it may hold someone's work all the same
        }
    }
}
