package lore.core.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.records.Generalisation;
import lore.core.records.RecordColumns;
import lore.core.settings.ExportSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * How coarsely records are blurred, and whose. A run's is the strictest that any of its requests has asked for.
 *
 * @param km the width of a grid cell; 0 when nothing is blurred
 * @param taxa empty for all
 */
public record Sensitivity(double km, List<String> taxa) {
    public static final Sensitivity NONE = new Sensitivity(0, List.of());

    public Sensitivity {
        taxa = taxa.stream().distinct().sorted().toList();
    }

    public static Sensitivity of(Settings settings) {
        return settings.find(ExportSettings.GENERALIZE_KM)
                .map(km -> new Sensitivity(km, settings.get(ExportSettings.SENSITIVE_TAXA)))
                .orElse(NONE);
    }

    /** Of settings by name, as a request or a manifest has them. */
    public static Sensitivity of(JsonNode values) {
        Settings settings = Settings.DEFAULTS;
        for (Setting<?> setting : List.of(ExportSettings.GENERALIZE_KM, ExportSettings.SENSITIVE_TAXA)) {
            JsonNode value = values.path(setting.name());
            if (value.isTextual() || value.isArray()) {
                Stream<JsonNode> each = value.isArray() ? value.valueStream() : Stream.of(value);
                settings = settings.with(setting, each.map(JsonNode::asText).toList());
            }
        }
        return of(settings);
    }

    public boolean blurs() {
        return km > 0;
    }

    /** The wider cells, for the taxa of both. */
    public Sensitivity and(Sensitivity other) {
        if (!blurs() || !other.blurs()) {
            return blurs() ? this : other;
        }
        boolean all = taxa.isEmpty() || other.taxa.isEmpty();
        return new Sensitivity(
                Math.max(km, other.km),
                all
                        ? List.of()
                        : Stream.concat(taxa.stream(), other.taxa.stream()).toList());
    }

    /** Whether this hides at least what the other does. */
    public boolean satisfies(Sensitivity other) {
        return and(other).equals(this);
    }

    public Sensitivity forAllTaxa() {
        return new Sensitivity(km, List.of());
    }

    /** If one of the taxa is not in this table, as after a misspelling, every record is blurred. */
    Table blur(Table assignments) {
        try {
            return generalisation().apply(assignments);
        } catch (BadInputException e) {
            return forAllTaxa().generalisation().apply(assignments);
        }
    }

    /** The identifiers as blurred records have them: without any that spells out a place. */
    List<String> blurIds(List<String> ids) {
        Table records = Table.EMPTY
                .with(RecordColumns.ID, TextColumn.of(ids))
                .with(RecordColumns.LATITUDE, new double[ids.size()])
                .with(RecordColumns.LONGITUDE, new double[ids.size()]);
        TextColumn blurred = forAllTaxa().blur(records).text(RecordColumns.ID);
        return IntStream.range(0, ids.size()).mapToObj(blurred::text).toList();
    }

    /** A sentence for a caption; empty when nothing is blurred. */
    public String statement() {
        return blurs() ? generalisation().statement() : "";
    }

    private Generalisation generalisation() {
        return Generalisation.of(
                Settings.DEFAULTS.with(ExportSettings.GENERALIZE_KM, km).with(ExportSettings.SENSITIVE_TAXA, taxa));
    }
}
