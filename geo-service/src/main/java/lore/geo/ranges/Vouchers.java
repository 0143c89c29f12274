package lore.geo.ranges;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.AllRecords;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.RunCounts;
import lore.core.settings.GeoSettings;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.geo.names.Spellings;
import lore.geo.records.IdentifiedNames;
import lore.geo.records.RecordReadings;
import lore.gis.tables.Occurrences;

/** Identified places that are not among the records. Like a confirmed record, each has {@link RangeColumns#CONFIRMED_TAXON}. */
final class Vouchers {
    private Vouchers() {}

    /** With LORE's columns only; empty when none were given. */
    static Optional<Table> read(StageRun run, Destinations destinations, SubspeciesNames subspecies) {
        List<Path> files = run.settings().paths(GeoSettings.VOUCHERS);
        if (files.isEmpty()) {
            return Optional.empty();
        }
        // The flags for reading describe the records' files, so these are read by their own headings.
        Occurrences all = Occurrences.read(files, Settings.DEFAULTS, run::warn, Occurrences.Need.values());
        all.faults().forEach(run::warn);
        Table readings = AllRecords.withoutOwnColumns(RecordReadings.ofEvidence(all, run));
        TextColumn bySubspecies = subspecies.taxa(readings);
        IntFunction<String> byName = all.names().parsed(name -> destinations.find(name).orElse(""));
        IntPredicate unsure = IdentifiedNames.unsure(all);
        TextColumn taxa = TextColumn.of(all.size(), row -> bySubspecies.isEmpty(row) ? byName.apply(row) : bySubspecies.text(row));
        boolean[] doubtful = readings.flags(RecordColumns.DOUBTFUL);

        Map<String, List<String>> unused = new TreeMap<>();
        int[] usable = Rows.where(all.size(), row -> {
            String name = all.names().text(row);
            String fault = taxa.isEmpty(row)
                    ? name.isEmpty() ? "no name" : "the name " + name + ", which is not one of --dest-taxa"
                    : unsure.test(row)
                            ? "an uncertain or hybrid name"
                            : doubtful[row] || !readings.text(RecordColumns.EXCLUSION).isEmpty(row) ? "missing or doubtful coordinates" : "";
            if (taxa.isEmpty(row)) {
                refuseSlip(name, all.place(row), destinations);
            }
            if (!fault.isEmpty()) {
                unused.computeIfAbsent(fault, none -> new ArrayList<>()).add(all.place(row));
            }
            return fault.isEmpty();
        });
        List<String> faults = unused.entrySet().stream()
                .map(fault -> Text.format("%,d with %s (first at %s)", fault.getValue().size(), fault.getKey(), fault.getValue().get(0)))
                .toList();
        if (usable.length == 0) {
            throw new BadInputException("None of the --vouchers can be used: " + Text.some(faults) + ".");
        }
        if (!faults.isEmpty()) {
            run.warn("Some vouchers were not used: " + Text.some(faults) + ".");
        }
        run.count(RunCounts.VOUCHERS, usable.length);
        return Optional.of(readings.with(RangeColumns.CONFIRMED_TAXON, taxa).select(usable));
    }

    /** A specimen table may well hold other species, but a near miss is a slip that would cost its taxon a voucher. */
    private static void refuseSlip(String name, String where, Destinations destinations) {
        String binomial = ScientificName.parse(name).binomial();
        for (String taxon : destinations.names()) {
            if (Spellings.areAlike(taxon, binomial)) {
                throw new BadInputException(where + " names " + name + ", which is not one of --dest-taxa. Did you mean " + taxon + "?");
            }
        }
    }
}
