package lore.viz.app;

import jakarta.persistence.Entity;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Point;

/** A record as it was submitted. An edit retires it and adds another. */
@Entity
@Immutable
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields
class Occurrence extends Revised {
    UUID runId;
    String recordId;

    @Nullable
    Point position;

    @JdbcTypeCode(SqlTypes.JSON)
    String attributes;
}
