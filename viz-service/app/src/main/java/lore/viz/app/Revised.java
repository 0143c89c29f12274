package lore.viz.app;

import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import lore.core.Text;
import org.jspecify.annotations.Nullable;

/** A row that holds from one revision up to, and not in, another. Rows are written by COPY, and only read here. */
@MappedSuperclass
abstract class Revised {
    @Id
    long id;

    int firstRevision;

    @Nullable
    Integer retiredRevision;

    /** The HQL for "this row holds in :revision". */
    static String holds(String alias) {
        return Text.format(
                "%1$s.firstRevision <= :revision and (%1$s.retiredRevision is null or %1$s.retiredRevision > :revision)",
                alias);
    }
}
