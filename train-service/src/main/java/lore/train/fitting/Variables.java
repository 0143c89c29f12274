package lore.train.fitting;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.FeatureColumns;
import lore.core.records.RecordColumns;
import lore.core.settings.Setting;
import lore.core.table.Table;
import lore.model.learning.Variable;

/** The features that the models may learn from. */
final class Variables {
    private Variables() {}

    /** All but those excluded, by name with or without feat_, or by stream. */
    static List<Variable> of(Table features, List<String> excluded) {
        List<Variable> all = Stream.of(FeatureColumns.Stream.values())
                .flatMap(stream -> FeatureColumns.of(features, stream).stream()
                        .map(name -> new Variable(name, stream, stream == FeatureColumns.Stream.NAME)))
                .toList();
        // A season or a name may be excluded whether or not these records have one.
        List<String> known = Stream.of(
                        all.stream().map(Variable::name),
                        Stream.of(FeatureColumns.SIN_DAY, FeatureColumns.COS_DAY, FeatureColumns.NAME + "_encoded"),
                        Stream.of(FeatureColumns.Stream.values()).map(Setting::spelling))
                .flatMap(names -> names)
                .toList();
        Set<String> left = new HashSet<>();
        for (String name : excluded) {
            String full = known.contains(name)
                    ? name
                    : FeatureColumns.PREFIX + name.replaceFirst("^" + FeatureColumns.PREFIX, "");
            if (!known.contains(full)) {
                throw new BadInputException("--exclude-features names " + name
                        + ", which is neither a feature nor a stream." + Text.didYouMean(full, known));
            }
            left.add(full.equals(FeatureColumns.NAME + "_encoded") ? FeatureColumns.NAME : full);
        }
        return all.stream()
                .filter(variable ->
                        !left.contains(variable.name()) && !left.contains(Setting.spelling(variable.stream())))
                .toList();
    }

    /** The columns that a member reads: the variables, and the exact position. */
    static List<String> columns(List<Variable> variables) {
        return Stream.concat(
                        variables.stream().map(Variable::name),
                        Stream.of(RecordColumns.LATITUDE, RecordColumns.LONGITUDE))
                .toList();
    }
}
