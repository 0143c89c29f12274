package lore.viz.app;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.UUID;
import lore.core.records.RangeLabels;
import lore.core.storage.Json;
import lore.platform.Faults;
import lore.platform.revisions.RevisionKey;
import org.hibernate.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.PrecisionModel;

/** A revision's records and ranges, from PostGIS. */
@Singleton
final class SpatialQueries {
    /** There are more records when {@code next} is not null. */
    public record Page(List<NamedRecord> records, @Nullable Long next) {}

    /** The attributes are the record's own cells, without the empty ones. */
    public record NamedRecord(
            String id,
            @Nullable Double longitude,
            @Nullable Double latitude,
            @Nullable String taxon,
            String method,
            @Nullable Double confidence,
            List<String> candidates,
            @Nullable String exclusion,
            @JsonRawValue String attributes) {}

    private static final GeometryFactory WGS_84 = new GeometryFactory(new PrecisionModel(), 4326);

    private final SessionFactory sessions;

    SpatialQueries(SessionFactory sessions) {
        this.sessions = sessions;
    }

    /** Hibernate's first query takes seconds, and readers that waited for it would hold every connection meanwhile. */
    void warmUp(@Observes StartupEvent event) {
        RecordFilter anywhere = RecordFilter.of("-180,-90,180,90", null, null);
        Faults.waitFor("the database", () -> records(new RevisionKey(UUID.randomUUID(), 1), anywhere, 0, 1));
    }

    /** Pages go by row id and not by offset, so a late page costs no more than the first. */
    Page records(RevisionKey key, RecordFilter filter, long after, int limit) {
        Map<String, Object> values = new HashMap<>(Map.of("run", key.run(), "revision", key.number(), "after", after));
        List<String> conditions = new ArrayList<>(List.of("o.runId = :run", "o.id > :after", Revised.holds("a")));
        if (filter.taxon() != null) {
            conditions.add("a.taxon = :taxon");
            values.put("taxon", filter.taxon());
        }
        if (filter.method() != null) {
            conditions.add("a.method = :method");
            values.put("method", filter.method());
        }
        StringJoiner anyBox = new StringJoiner(" or ", "(", ")").setEmptyValue("1 = 1");
        for (int i = 0; i < filter.boxes().size(); i++) {
            anyBox.add("st_intersects(o.position, :box" + i + ")");
            values.put("box" + i, WGS_84.toGeometry(filter.boxes().get(i)));
        }
        conditions.add(anyBox.toString());
        String hql = "from Assignment a join fetch a.occurrence o where " + String.join(" and ", conditions)
                + " order by o.id";
        List<Assignment> found =
                sessions.fromStatelessSession(session -> session.createSelectionQuery(hql, Assignment.class)
                        .setProperties(values)
                        .setMaxResults(limit + 1)
                        .getResultList());
        return new Page(
                found.stream().limit(limit).map(SpatialQueries::named).toList(),
                found.size() > limit ? found.get(limit - 1).occurrence.id : null);
    }

    private static NamedRecord named(Assignment assignment) {
        Point position = assignment.occurrence.position;
        return new NamedRecord(
                assignment.occurrence.recordId,
                position == null ? null : position.getX(),
                position == null ? null : position.getY(),
                assignment.taxon,
                assignment.method,
                assignment.confidence,
                RangeLabels.taxa(Objects.toString(assignment.suggestedNames, "")),
                assignment.exclusionReason,
                assignment.occurrence.attributes);
    }

    String ranges(RevisionKey key) {
        String hql = "select r.taxon, function('st_asgeojson' as String, r.outline) from TaxonRange r"
                + " where r.runId = :run and " + Revised.holds("r") + " order by r.taxon";
        ObjectNode collection = Json.MAPPER.createObjectNode().put("type", "FeatureCollection");
        var features = collection.putArray("features");
        for (Object[] range : sessions.fromStatelessSession(session -> session.createSelectionQuery(hql, Object[].class)
                .setProperties(Map.of("run", key.run(), "revision", key.number()))
                .getResultList())) {
            ObjectNode feature = features.addObject().put("type", "Feature");
            feature.putObject("properties").put("taxon", (String) range[0]);
            feature.putRawValue("geometry", new RawValue((String) range[1]));
        }
        return collection.toString();
    }
}
