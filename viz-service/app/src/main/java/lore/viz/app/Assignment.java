package lore.viz.app;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** The name that a record was given. */
@Entity
@Immutable
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields
class Assignment extends Revised {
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
}
