package lore.core.input;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What a user may have to say about a file, when it cannot be worked out.
 *
 * @param sheet of a workbook, by name; empty to have it chosen
 */
public record ReadOptions(@Nullable Charset encoding, String sheet) {
    public static final ReadOptions DETECT = new ReadOptions(null, "");
}
