package lore.core.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A route's path, in which {name} stands for one part and {name+} for all the rest. */
public final class PathTemplate {
    private static final Pattern PART = Pattern.compile("\\{(\\w+)\\+?}");

    private final String template;
    private final List<String> names;
    private final Pattern pattern;

    public PathTemplate(String template) {
        this.template = template;
        names = PART.matcher(template).results().map(part -> part.group(1)).toList();
        pattern = Pattern.compile(PART.matcher(template.replace(".", "\\."))
                .replaceAll(part -> part.group().endsWith("+}") ? "(.+)" : "([^/]+)"));
    }

    /** The named parts, still encoded, if the path is of this route. */
    public Optional<Map<String, String>> match(String path) {
        Matcher parts = pattern.matcher(path);
        return parts.matches()
                ? Optional.of(IntStream.range(0, names.size())
                        .boxed()
                        .collect(Collectors.toMap(names::get, i -> parts.group(i + 1))))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return template;
    }
}
