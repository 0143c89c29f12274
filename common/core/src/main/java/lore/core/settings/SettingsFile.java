package lore.core.settings;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lore.core.BadInputException;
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
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Settings as YAML. Values are taken as text, so that NO stays Norway; paths are relative to the file. */
public final class SettingsFile {
    private SettingsFile() {}

    public static Settings read(Path file, Collection<Setting<?>> known) {
        try (Reader reader = new UnicodeReader(Files.newInputStream(file))) {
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
            List<Node> items = value instanceof SequenceNode list ? list.getValue() : List.of(value);
            if (values.put(name, items.stream().map(SettingsFile::scalar).toList()) != null) {
                throw new BadInputException(lineOf(entry.getKeyNode()) + name + " is given twice.");
            }
        }
        return values;
    }

    private static String scalar(Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new BadInputException(lineOf(node) + "expected a value or a list of values.");
    }

    private static String lineOf(Node node) {
        return "line " + (node.getStartMark().getLine() + 1) + ": ";
    }
}
