package lore.gis.layers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;

/**
 * Finds a model's variables in other rasters. A raster of one band is known by its file's name, and a band of a stack
 * by the name that the stack gives it. Position is a last resort, and is told of.
 */
public final class BandMatching {

    /**
     * The band that a variable came from.
     *
     * @param description what its file calls it; often nothing
     * @param bands how many its file has
     */
    public record Origin(String variable, String description, int number, int bands) {

        public static Origin of(RasterStack.Band band) {
            return new Origin(band.name(), band.description(), band.number(), band.bandsInFile());
        }

        /** The names that say what it holds, the surest first. The name that is made from a position does not. */
        private List<String> names() {
            return Stream.of(bands == 1 || !variable.matches(".*_" + number + "(_\\d+)?") ? variable : "", description)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
    }

    private BandMatching() {}

    /** A band for each variable, in their order and under their names. {@code place} names the rasters in messages. */
    public static RasterStack find(List<Origin> wanted, RasterStack offered, String place, Consumer<String> warn) {
        List<Optional<RasterStack.Band>> named =
                wanted.stream().map(origin -> byName(origin, offered)).toList();
        List<RasterStack.Band> found = new ArrayList<>();
        List<String> guessed = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            Origin origin = wanted.get(i);
            RasterStack.Band band = named.get(i)
                    .or(() -> byPosition(origin, offered).filter(free -> !sharesAName(free, wanted, offered)))
                    .filter(free -> !found.contains(free))
                    .orElseThrow(() -> missing(origin, offered, place));
            if (named.get(i).isEmpty()) {
                guessed.add(band.name() + " for " + origin.variable);
            }
            found.add(band);
        }
        if (!guessed.isEmpty()) {
            warn.accept("The bands of " + place + " cannot be matched by name, so they were taken in their order: "
                    + Text.some(guessed) + ". If that is wrong, name them with --project-labels.");
        }
        return new RasterStack(found)
                .labelled(wanted.stream().map(Origin::variable).toList());
    }

    private static Optional<RasterStack.Band> byName(Origin origin, RasterStack offered) {
        List<Predicate<RasterStack.Band>> tests = new ArrayList<>();
        for (String name : origin.names()) {
            // Lone rasters are often all described alike, as "Band1" or "mean", so that never pairs two of them.
            boolean loneDescription = origin.bands == 1 && !name.equals(origin.variable);
            Predicate<RasterStack.Band> file = band -> band.bandsInFile() == 1;
            tests.add(file.and(band -> band.name().equals(name)));
            tests.add(file.and(band -> band.name().equalsIgnoreCase(name)));
            tests.add(band -> Origin.of(band).names().stream().anyMatch(name::equalsIgnoreCase)
                    && !(loneDescription && band.bandsInFile() == 1));
        }
        return tests.stream().flatMap(test -> only(offered, test).stream()).findFirst();
    }

    /** In a stack of the same size: the one of the same name, or else the only one, if either stack names no band. */
    private static Optional<RasterStack.Band> byPosition(Origin origin, RasterStack offered) {
        Predicate<RasterStack.Band> placed =
                band -> origin.bands > 1 && band.bandsInFile() == origin.bands && band.number() == origin.number;
        return only(offered, band -> band.name().equals(origin.variable))
                .or(() -> only(offered, placed)
                        .filter(band -> origin.description.isEmpty()
                                || band.description().isEmpty()));
    }

    /** Where some bands of a stack do match by name, the order of the others says nothing. */
    private static boolean sharesAName(RasterStack.Band band, List<Origin> wanted, RasterStack offered) {
        return wanted.stream()
                .flatMap(origin -> byName(origin, offered).stream())
                .anyMatch(other -> other.layer().equals(band.layer()));
    }

    private static Optional<RasterStack.Band> only(RasterStack stack, Predicate<RasterStack.Band> test) {
        List<RasterStack.Band> passing = stack.bands().stream().filter(test).toList();
        return passing.size() == 1 ? Optional.of(passing.get(0)) : Optional.empty();
    }

    private static BadInputException missing(Origin origin, RasterStack offered, String place) {
        String name = origin.names().stream().findFirst().orElse(origin.variable);
        List<String> known = offered.bands().stream()
                .map(band -> Origin.of(band).names().stream().findFirst().orElse(band.name()))
                .toList();
        return new BadInputException(Text.format(
                "No raster gives the variable %s, or more than one band has that name.%s %s has %s. Name each band with --project-labels.",
                name, Text.didYouMean(name, known), place, Text.some(known)));
    }
}
