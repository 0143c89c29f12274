package lore.viz.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some of a revision's records.
 *
 * @param next null on the last page
 * @param total how many pass the filter, on all pages together
 */
public record RecordPage(
        List<NamedRecord> records, @Nullable Long next, long total) {}
