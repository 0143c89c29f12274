package lore.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.records.Method;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.ExportSettings;
import lore.core.settings.MapSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.storage.SideFiles;
import lore.core.storage.WholeFiles;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.TaxonSelection;
import lore.gis.ranges.RangeFile;
import lore.gis.tables.Occurrences;
import lore.viz.drawing.Canvas;
import lore.viz.map.MapStage;
import org.locationtech.jts.geom.Geometry;

/** Commands that fetch data and show results. */
final class FigureCommands {
    private static final SettingGroup FILES = new SettingGroup("Files");
    private static final Setting<Path> DISAMBIGUATED =
            FILES.add(Setting.input("disambiguated", "The disambiguated.csv of a run."));
    private static final Setting<Path> OUTPUT = FILES.add(Setting.place("output", "The PNG file to write."));

    static final Command MAP = new Command(
            "map",
            "Draw the renamed records on their ranges.",
            List.of(
                    FILES,
                    SettingGroup.of("Ranges", RunSettings.RANGES_FILE, RunSettings.NAME_COL, RunSettings.DEST_TAXA),
                    MapSettings.GROUP,
                    RecordSettings.GROUP,
                    SettingGroup.of("Sensitive taxa", ExportSettings.GENERALIZE_KM, ExportSettings.SENSITIVE_TAXA)),
            FigureCommands::map);

    private FigureCommands() {}

    static List<Command> all() {
        return List.of(DemoCommand.COMMAND, DownloadCommand.COMMAND, MAP, ServeCommand.COMMAND);
    }

    private static void map(Settings settings, Terminal terminal) {
        Path output = settings.get(OUTPUT);
        if (!SideFiles.extension(output.toString()).equals("png")) {
            throw new BadInputException(
                    "The map is a PNG picture, so --output has to end in .png (given: " + output + ").");
        }
        Table results = results(settings.get(DISAMBIGUATED), settings, terminal);
        Canvas figure = MapStage.draw(results, ranges(settings, results, terminal), settings, terminal::warn);
        WholeFiles.write(output, figure::write);
        terminal.print(output.toString());
    }

    private static Table results(Path file, Settings settings, Terminal terminal) {
        Occurrences records = Occurrences.read(List.of(file), settings, terminal::warn, Occurrences.Need.COORDINATES);
        records.faults().forEach(terminal::warn);
        Table table = records.own();
        for (String name : table.names()) {
            table = table.with(CellText.trim(name).toLowerCase(Locale.ROOT).replace(' ', '_'), table.column(name));
        }
        if (!table.has(ResultColumns.FINAL_TAXON) || !table.has(ResultColumns.METHOD)) {
            throw new BadInputException(
                    file
                            + " needs the columns final_taxon and disambiguation_method, as in the disambiguated.csv that lore run writes.");
        }
        Table cleaned = table;
        for (String name : List.of(ResultColumns.FINAL_TAXON, ResultColumns.METHOD)) {
            UnaryOperator<String> clean = name.equals(ResultColumns.METHOD)
                    ? cell -> method(cell, file)
                    : cell -> CellText.value(cell).replaceAll("[\\h\\v]+", " ");
            cleaned = cleaned.with(
                    name, TextColumn.of(table.size(), table.text(name).parsed(clean)));
        }
        return cleaned.with(RecordColumns.LATITUDE, records.latitudes())
                .with(RecordColumns.LONGITUDE, records.longitudes());
    }

    private static String method(String cell, Path file) {
        List<String> words = Stream.of(Method.values()).map(Method::word).toList();
        String word = CellText.trim(cell).toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw new BadInputException(file + " has the disambiguation_method \"" + cell + "\". It has to be one of "
                    + String.join(", ", words) + ".");
        }
        return word;
    }

    /** Under the names that the results use, so that a range and its records share a colour. */
    private static SortedMap<String, Geometry> ranges(Settings settings, Table results, Terminal terminal) {
        TaxonSelection wanted = TaxonSelection.of(settings.get(RunSettings.DEST_TAXA));
        TaxonSelection assigned = TaxonSelection.of(results.text(ResultColumns.FINAL_TAXON).counts().keySet().stream()
                .filter(taxon -> !taxon.isEmpty())
                .toList());
        Path file = settings.get(RunSettings.RANGES_FILE);
        RangeFile found = RangeFile.read(
                file,
                settings.get(RunSettings.NAME_COL),
                spelling ->
                        assigned.match(spelling).orElse(CellText.trim(spelling).replace('_', ' ')),
                wanted::matches);
        wanted.unmatched(found.ranges().keySet())
                .forEach(taxon -> terminal.warn(
                        file + " has no range for " + taxon + "." + Text.didYouMean(taxon, found.allTaxa())));
        return found.ranges();
    }
}
