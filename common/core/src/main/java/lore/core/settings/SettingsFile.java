package lore.core.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lore.core.BadInputException;
import lore.core.input.TextLines;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Settings as YAML. Values are taken as text, so that NO stays Norway; paths are relative to the file. */
public final class SettingsFile {
    private static final int DEEPEST = 4;

    private SettingsFile() {}

    public static Settings read(Path file, Collection<Setting<?>> known) {
        try (InputStream in = Files.newInputStream(file)) {
            // Editors indent with tabs, and web pages with unbreakable spaces; YAML allows neither.
            Reader reader =
                    new StringReader(TextLines.text(in).replace('\u00A0', ' ').replaceAll("(?m)\\G\\t|^\\t", "    "));
            Settings settings = Settings.parse(values(new Yaml(new LoaderOptions()).compose(reader)), known);
            return withPathsFrom(file.toAbsolutePath().resolveSibling(""), settings);
        } catch (NoSuchFileException e) {
            throw new BadInputException("The settings file " + file + " does not exist.", e);
        } catch (IOException | YAMLException | BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    /** The settings that were given, with absolute paths, so that the file repeats the run from anywhere. */
    public static String toYaml(Settings settings) {
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setSplitLines(false);
        Settings absolute = withPathsFrom(Path.of("").toAbsolutePath(), settings);
        return new Yaml(options).dump(byName(absolute, absolute.given()));
    }

    /** Values by name: a list for a setting that takes several, else text. Those with no value are left out. */
    public static Map<String, Object> byName(Settings settings, Collection<Setting<?>> wanted) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Setting<?> setting : wanted) {
            if (setting.role() != Setting.Role.SECRET) {
                boolean many = setting.arity() == Setting.Arity.MANY;
                settings.text(setting)
                        .ifPresent(text -> values.put(setting.name(), many ? new ArrayList<>(text) : text.get(0)));
            }
        }
        return values;
    }

    private static Settings withPathsFrom(Path folder, Settings settings) {
        Settings resolved = settings;
        for (Setting<?> setting : settings.given()) {
            if (setting.isPath()) {
                List<String> paths = settings.paths(setting).stream()
                        .map(path -> folder.resolve(path).normalize().toString())
                        .toList();
                resolved = resolved.with(setting, paths);
            }
        }
        return resolved;
    }

    private static Map<String, List<String>> values(@Nullable Node root) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        if (root == null) {
            return values;
        }
        if (!(root instanceof MappingNode mapping)) {
            throw new BadInputException("expected lines of the form \"name: value\".");
        }
        for (NodeTuple entry : mapping.getValue()) {
            Node value = entry.getValueNode();
            if (value.getTag().equals(Tag.NULL)) {
                continue;
            }
            String name = Settings.nameOf(scalar(entry.getKeyNode()));
            if (values.put(name, flattened(value, "", 0)) != null) {
                throw new BadInputException(lineOf(entry.getKeyNode()) + name + " is given twice.");
            }
        }
        return values;
    }

    /** A map stands for a list: {@code {a: b, c: {d: e}}} for {@code [a=b, c:d=e]}. */
    private static List<String> flattened(Node node, String keys, int depth) {
        if (depth > DEEPEST) {
            throw new BadInputException(lineOf(node) + "lists and maps are nested too deeply.");
        }
        if (node instanceof SequenceNode list) {
            return list.getValue().stream()
                    .flatMap(item -> flattened(item, keys, depth + 1).stream())
                    .toList();
        }
        if (node instanceof MappingNode map) {
            String outer = keys.isEmpty() ? "" : keys + ":";
            return map.getValue().stream()
                    .flatMap(entry ->
                            flattened(entry.getValueNode(), outer + scalar(entry.getKeyNode()), depth + 1).stream())
                    .toList();
        }
        return List.of(keys.isEmpty() ? scalar(node) : keys + "=" + scalar(node));
    }

    private static String scalar(Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new BadInputException(lineOf(node) + "expected a name.");
    }

    private static String lineOf(Node node) {
        return "line " + (node.getStartMark().getLine() + 1) + ": ";
    }
}
