package lore.gis.tables;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.input.CellText;
import lore.core.input.EventDate;
import lore.core.input.Stacks;
import lore.core.input.TableFile;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.records.RecordColumns;
import lore.core.settings.RecordSettings;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.geodesy.Crs;

/**
 * The records of one or more files, in input order: their own columns, their Darwin Core terms, and LORE's reading of
 * them. A stage that reads them declares {@link RecordSettings#GROUP}. Immutable.
 */
public final class Occurrences {
    /** What every file must have. */
    public enum Need {
        NAMES,
        COORDINATES
    }

    /** With several files, the column that says where a row came from. */
    public static final String SOURCE_FILE = "source_file";

    /**
     * One file, read.
     *
     * @param knownCrs the user or the layer says what system its coordinates are in
     */
    record Part(TableFile file, Mapping mapping, Table reading, boolean knownCrs) {}

    private final List<Part> parts;
    private final Table terms;
    private final Table reading;
    private final UnaryOperator<Table> selection;

    private Occurrences(List<Part> parts, Table terms, Table reading, UnaryOperator<Table> selection) {
        this.parts = parts;
        this.terms = terms;
        this.reading = reading;
        this.selection = selection;
    }

    /** Warns of what concerns whole files; {@link #faults} has what concerns single cells. */
    public static Occurrences read(List<Path> files, Settings settings, Consumer<String> warn, Need... needs) {
        Rules rules = new Rules(settings, files);
        List<Part> parts = files.stream().map(file -> part(file, rules)).toList();
        rules.requireAllApplied();
        for (Part part : parts) {
            Stream.of(needs)
                    .flatMap(need -> Shortfalls.of(part, need).stream())
                    .findFirst()
                    .ifPresent(shortfall -> {
                        throw new BadInputException(shortfall);
                    });
            part.file.warnings().forEach(warn);
        }
        Occurrences all = of(parts);
        if (all.size() == 0) {
            throw new BadInputException(Stream.concat(
                            Stream.of(files.get(0) + " holds no records."),
                            parts.get(0).file.warnings().stream().limit(2))
                    .collect(joining(" ")));
        }
        return all;
    }

    static Occurrences of(List<Part> parts) {
        List<Integer> sizes = parts.stream().map(part -> part.reading.size()).toList();
        return new Occurrences(
                parts,
                Stacks.of(
                        parts.stream()
                                .map(part -> part.mapping.termsOf(part.file.table()))
                                .toList(),
                        sizes),
                Stacks.of(parts.stream().map(Part::reading).toList()),
                table -> table);
    }

    static Part part(Path path, Rules rules) {
        TableFile read = TableFiles.open(path, rules.readOptions(Rules.nameOf(path), false));
        Optional<Crs> crs = Reading.crs(read, rules);
        Recipe recipe = new Recipe(read.with(withoutOurNames(read.table())), rules);
        Mapping mapping =
                Mapping.of(recipe, rules, crs.isPresent() && !crs.get().isGeographic());
        return new Part(
                recipe.file(),
                mapping,
                new Reading(recipe.file(), mapping.terms())
                        .table(crs, rules.last(RecordSettings.DATE_ORDER, read.name())),
                crs.isPresent() || read.table().notes().containsKey(LayerTables.IN_WGS84));
    }

    /** A table that LORE wrote may be read again, and its columns must not be taken for this run's. */
    private static Table withoutOurNames(Table table) {
        Table renamed = Table.EMPTY;
        for (String name : table.names()) {
            renamed = renamed.with(
                    name.startsWith(RecordColumns.PREFIX) ? table.freeName("input_" + name) : name, table.column(name));
        }
        return renamed;
    }

    public Occurrences select(int[] rows) {
        return new Occurrences(
                parts,
                terms.select(rows),
                reading.select(rows),
                table -> selection.apply(table).select(rows));
    }

    public int size() {
        return reading.size();
    }

    /** The files' own columns, unchanged; of several files, all their columns and {@link #SOURCE_FILE}. */
    public Table own() {
        Table own = stacked(part -> part.file.table());
        return parts.size() == 1 ? own : own.with(own.freeName(SOURCE_FILE), files());
    }

    /** The columns that hold no term. */
    Table others() {
        return stacked(part -> part.mapping.othersOf(part.file.table()));
    }

    private Table stacked(Function<Part, Table> table) {
        return selection.apply(Stacks.of(
                parts.stream().map(table).toList(),
                parts.stream().map(part -> part.reading.size()).toList()));
    }

    /** The own column that holds the term, if it is the same one in every file that has the term. */
    public Optional<String> column(Term term) {
        return parts.get(0)
                .mapping
                .terms()
                .column(term)
                .filter(name -> parts.stream()
                        .allMatch(part -> part.mapping.terms().column(term).equals(Optional.of(name))));
    }

    /** Which column holds which term, by file name. */
    public Map<String, TermColumns> mappings() {
        Map<String, TermColumns> mappings = new LinkedHashMap<>();
        parts.forEach(part -> mappings.put(part.file.name(), part.mapping.terms()));
        return mappings;
    }

    public boolean has(Term term) {
        return terms.has(term.spelling());
    }

    /** As written; empty for a file that lacks the term. */
    public TextColumn cells(Term term) {
        return has(term) ? terms.text(term.spelling()) : TextColumn.constant("", size());
    }

    /** Given or generated. Given ones may repeat. */
    public TextColumn ids() {
        return reading.text(Reading.ID);
    }

    /** The scientific name as written, or put together from genus and epithets. */
    public TextColumn names() {
        return reading.text(Reading.NAME);
    }

    /** WGS 84 degrees; NaN unless the record has both coordinates. */
    public double[] latitudes() {
        return reading.doubles(Reading.LATITUDE);
    }

    public double[] longitudes() {
        return reading.doubles(Reading.LONGITUDE);
    }

    /** Both coordinates are written, but they are no place on Earth. */
    public boolean hasImpossibleCoordinates(int row) {
        return Double.isNaN(latitudes()[row]) && isWritten(Term.LATITUDE, row) && isWritten(Term.LONGITUDE, row);
    }

    /** Which records were placed as WGS 84 only because nothing but their own cells says otherwise. */
    IntPredicate assumedWgs84() {
        IntFunction<Boolean> known = files().parsed(name -> parts.stream()
                .anyMatch(part -> part.knownCrs && part.file.name().equals(name)));
        double[] latitudes = latitudes();
        return row -> !known.apply(row) && !Double.isNaN(latitudes[row]);
    }

    /** Metres; NaN when missing, negative or unreadable. */
    public double[] uncertainties() {
        return reading.doubles(Reading.UNCERTAINTY);
    }

    boolean hasUnreadableUncertainty(int row) {
        return Double.isNaN(uncertainties()[row]) && isWritten(Term.UNCERTAINTY, row);
    }

    /** See {@link EventDate#iso}. */
    public TextColumn dates() {
        return reading.text(Reading.DATE);
    }

    public IntFunction<EventDate.Status> dateStatuses() {
        return reading.text(Reading.DATE_STATUS).parsed(EventDate.Status::valueOf);
    }

    /** See {@link EventDate#dayOfYear}. */
    public double[] daysOfYear() {
        return reading.doubles(Reading.DAY_OF_YEAR);
    }

    /** In capitals, but not checked. */
    public TextColumn countryCodes() {
        return reading.text(Reading.COUNTRY_CODE);
    }

    public TextColumn files() {
        return reading.text(Reading.FILE);
    }

    public int[] lines() {
        return reading.ints(Reading.LINE);
    }

    /** "file.csv, line 7". */
    public String place(int row) {
        return files().text(row) + ", line " + lines()[row];
    }

    /** The rows that could not be split into columns, and so are not among the records. */
    public List<TableFile.BadRow> badRows() {
        return parts.stream().flatMap(part -> part.file.badRows().stream()).toList();
    }

    /** A sentence on each kind of cell that could not be read, with the first lines that have it. */
    public List<String> faults() {
        return CellFaults.of(this);
    }

    /** Terms first, in standard form, then every other column. */
    public Table darwinCore() {
        return DarwinCoreTable.of(this);
    }

    private boolean isWritten(Term term, int row) {
        return has(term) && !CellText.value(cells(term).text(row)).isEmpty();
    }
}
