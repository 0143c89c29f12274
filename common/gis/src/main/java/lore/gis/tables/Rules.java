package lore.gis.tables;

import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.ReadOptions;
import lore.core.settings.RecordSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.table.Table;

/** The reading settings, as they bear on each of a run's files. */
final class Rules {
    /** One value of a setting, less any file name before it. */
    record Rule(Setting<List<String>> setting, String given, String text) {
        String left() {
            return text.substring(0, equalsSign()).strip();
        }

        String right() {
            return text.substring(equalsSign() + 1).strip();
        }

        BadInputException refusal(String why) {
            return new BadInputException(setting.flag() + " \"" + given + "\" " + why);
        }

        private int equalsSign() {
            if (text.indexOf('=') < 1) {
                throw refusal("must have the form " + setting.label() + ".");
            }
            return text.indexOf('=');
        }
    }

    private final Settings settings;
    private final List<String> files;
    private final Set<String> applied = new HashSet<>();
    private final Set<String> columnsSeen = new LinkedHashSet<>();

    Rules(Settings settings, List<Path> files) {
        this.settings = settings;
        this.files = Stream.concat(files.stream(), settings.get(RecordSettings.LOOKUP_FILE).stream())
                .map(Rules::nameOf)
                .toList();
    }

    static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    Settings settings() {
        return settings;
    }

    /** Those for all files, then those for this one alone, which so have the last word. */
    List<Rule> of(Setting<List<String>> setting, String file) {
        return Stream.concat(
                        settings.get(setting).stream()
                                .filter(given -> files.stream().noneMatch(name -> isFor(name, given)))
                                .map(given -> new Rule(setting, given, given)),
                        own(setting, file).stream())
                .toList();
    }

    Optional<Rule> last(Setting<List<String>> setting, String file) {
        return of(setting, file).stream().reduce((earlier, later) -> later);
    }

    /** A lookup file takes only the rules that name it. */
    ReadOptions readOptions(String file, boolean lookup) {
        Function<Setting<List<String>>, Optional<Rule>> rule =
                setting -> lookup ? own(setting, file).stream().findFirst() : last(setting, file);
        return new ReadOptions(
                rule.apply(RecordSettings.ENCODING).map(Rules::charset).orElse(null),
                rule.apply(RecordSettings.SHEET).map(Rule::text).orElse(""));
    }

    /** The column that a rule names, whatever its case and spacing, if this table has it. */
    Optional<String> column(Rule rule, String wanted, Table table) {
        columnsSeen.addAll(table.names());
        Optional<String> column = find(wanted, table);
        column.ifPresent(found -> applied.add(rule.setting() + rule.given()));
        return column;
    }

    static Optional<String> find(String wanted, Table table) {
        return table.has(wanted)
                ? Optional.of(wanted)
                : table.names().stream()
                        .filter(name -> !CellText.key(name).isEmpty()
                                && CellText.key(name).equals(CellText.key(wanted)))
                        .findFirst();
    }

    /** A rule may pass over a file that lacks its column, but not over them all. */
    void requireAllApplied() {
        for (Setting<List<String>> setting :
                List.of(RecordSettings.SPLIT_ENTRY, RecordSettings.RECODE, RecordSettings.JOIN, RecordSettings.MAP)) {
            for (String given : settings.get(setting)) {
                if (!applied.contains(setting + given)) {
                    throw new Rule(setting, given, given)
                            .refusal("names no column of the records."
                                    + Text.didYouMean(given.replaceFirst("[:=].*", ""), columnsSeen) + " The form is "
                                    + setting.label() + ", and the columns are " + listed(columnsSeen) + ".");
                }
            }
        }
    }

    static String listed(Collection<String> names) {
        return names.stream().limit(30).map(CellText::shortened).collect(joining(", "))
                + (names.size() > 30 ? " and " + (names.size() - 30) + " more" : "");
    }

    private List<Rule> own(Setting<List<String>> setting, String file) {
        return settings.get(setting).stream()
                .filter(given -> isFor(file, given))
                .map(given -> new Rule(
                        setting, given, given.substring(file.length() + 1).strip()))
                .toList();
    }

    /** YAML's "file: value" arrives with an equals sign. */
    private static boolean isFor(String file, String given) {
        return given.startsWith(file + ":") || given.startsWith(file + "=");
    }

    private static Charset charset(Rule rule) {
        try {
            return Charset.forName(rule.text());
        } catch (IllegalArgumentException e) {
            throw rule.refusal("is not an encoding that Java knows. Examples: windows-1250, Shift_JIS, MacRoman.");
        }
    }
}
