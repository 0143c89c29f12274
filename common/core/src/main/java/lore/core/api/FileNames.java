package lore.core.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;

/** The rule for a file's name that comes from the other side of the API. */
public final class FileNames {
    private static final int LONGEST_PART = 240;
    private static final int DEEPEST = 12;

    private FileNames() {}

    /** The name itself, if it is a relative one that stays inside whatever folder it is laid in. */
    public static String checked(String name) {
        String[] parts = name.split("/", -1);
        boolean plain = parts.length <= DEEPEST
                && name.chars().noneMatch(c -> Character.isISOControl(c) || c == '\\')
                && UTF_8.newEncoder().canEncode(name)
                && Stream.of(parts)
                        .allMatch(part -> !part.isBlank()
                                && !Set.of(".", "..").contains(part.strip())
                                && part.getBytes(UTF_8).length <= LONGEST_PART);
        if (!plain) {
            throw new BadInputException(Text.format(
                    "\"%.300s\" cannot name a file of a run. Use a relative name such as ranges/foxes.shp, with no \"..\","
                            + " backslash or control character, at most %d parts and at most %d bytes a part.",
                    name, DEEPEST, LONGEST_PART));
        }
        return name;
    }
}
