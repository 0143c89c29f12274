package lore.viz.app;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The name that a record was given. */
@Entity
@Immutable
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields
class Assignment extends Revised {
    UUID runId;

    @ManyToOne(optional = false)
    Occurrence occurrence;

    @Nullable
    String taxon;

    String method;

    @Nullable
    Double confidence;

    @Nullable
    String suggestedNames;

    @Nullable
    String exclusionReason;

    /** Its other results, by column. */
    @JdbcTypeCode(SqlTypes.JSON)
    String details;
}
