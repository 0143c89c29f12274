package lore.predict.habitat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.Stacks;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.tables.PointTable;
import lore.model.learning.Examples;
import lore.model.learning.Response;

/**
 * Rows to fit or score habitat models on.
 *
 * @param levels the names of the classes, if the type has any
 * @param points each row's position, and the columns of the user's table
 * @param unscored presences that are likelier to be another taxon's. They are fitted to at their weight, but scores,
 *     cutoffs and folds, to which all rows are equal, pass over them.
 */
record Observations(
        String subject, ResponseType type, List<String> levels, Examples examples, PointTable points, BitSet unscored) {

    Observations(String subject, ResponseType type, List<String> levels, Examples examples, PointTable points) {
        this(subject, type, levels, examples, points, new BitSet());
    }

    /** Presences, then the background, on the variables of a stack. Rows may still have gaps. */
    static Observations ofPresences(
            String subject, PointTable presences, double[] weights, Table atPresences, Observations background) {
        Table variables = Stacks.of(List.of(
                TableSpellings.withLevels(
                        atPresences,
                        name -> background.examples.table().text(name).counts().keySet()),
                background.examples.table()));
        int count = presences.size();
        Response response = Response.classes(
                IntStream.range(0, variables.size())
                        .map(row -> row < count ? 1 : 0)
                        .toArray(),
                2);
        double[] allWeights = DoubleStream.concat(Arrays.stream(weights), Arrays.stream(background.examples.weights()))
                .toArray();
        return new Observations(
                subject,
                ResponseType.PRESENCE,
                List.of(),
                Examples.of(variables, background.examples.variables(), response)
                        .weighted(allWeights),
                presences.followedBy(background.points));
    }

    /** Without the points that have a gap. */
    static Observations ofBackground(PointTable points, Table values, Consumer<String> warnings) {
        Examples examples = Examples.of(values, Variables.in(values), Response.classes(new int[values.size()], 2));
        return new Observations("background", ResponseType.PRESENCE, List.of(), examples, points)
                .withoutGaps("background point", warnings);
    }

    Observations named(String name) {
        return new Observations(name, type, levels, examples, points, unscored);
    }

    int size() {
        return examples.size();
    }

    double[] observed() {
        return examples.response().values();
    }

    int[] rowsWith(int value) {
        return Rows.where(size(), row -> observed()[row] == value);
    }

    int[] scoredAmong(int[] rows) {
        return Arrays.stream(rows).filter(row -> !unscored.get(row)).toArray();
    }

    Observations scored() {
        return select(scoredAmong(Rows.all(size())));
    }

    Observations select(int[] rows) {
        return new Observations(subject, type, levels, examples.select(rows), points.select(rows))
                .unscoring(row -> unscored.get(rows[row]));
    }

    Observations unscoring(IntPredicate passedOver) {
        BitSet rows = new BitSet();
        IntStream.range(0, size()).filter(passedOver).forEach(rows::set);
        return new Observations(subject, type, levels, examples, points, rows);
    }

    Observations with(Examples sameRows) {
        return new Observations(subject, type, levels, sameRows, points, unscored);
    }

    /** Leaves out, and tells of, the rows that lack the response or a variable. */
    Observations withoutGaps(String noun, Consumer<String> warnings) {
        int[] whole = Arrays.stream(examples.table().completeRows())
                .filter(row -> !Double.isNaN(observed()[row]))
                .toArray();
        if (whole.length < size()) {
            Stream<String> variables = examples.table().names().stream()
                    .filter(name -> examples.table().only(List.of(name)).completeRows().length < size());
            List<String> lacking = Stream.concat(
                            Arrays.stream(observed()).anyMatch(Double::isNaN) ? Stream.of(subject) : Stream.empty(),
                            variables)
                    .toList();
            warnings.accept(Text.format(
                    "Left out %s with no value for %s.",
                    Text.count(size() - (long) whole.length, noun), Text.some(lacking)));
        }
        return select(whole);
    }
}
