package lore.viz.app;

import jakarta.persistence.Entity;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.locationtech.jts.geom.MultiPolygon;

/** A destination taxon's range. */
@Entity
@Immutable
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields
class TaxonRange extends Revised {
    UUID runId;
    String taxon;
    MultiPolygon outline;
}
