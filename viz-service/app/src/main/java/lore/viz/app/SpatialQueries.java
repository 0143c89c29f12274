package lore.viz.app;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.BiConsumer;
import lore.core.Recent;
import lore.core.records.ResultColumns;
import lore.core.storage.Json;
import lore.platform.Faults;
import lore.platform.database.Transaction;
import lore.platform.revisions.RevisionKey;
import lore.platform.revisions.StoredCatalog;
import lore.viz.api.NamedRecord;
import lore.viz.api.RecordFilter;
import lore.viz.api.RecordPage;
import lore.viz.api.RecordQuery;
import org.hibernate.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.PrecisionModel;

/** A revision's records and ranges, from PostGIS. */
@Singleton
final class SpatialQueries {

    private static final GeometryFactory WGS_84 = new GeometryFactory(new PrecisionModel(), 4326);

    private final SessionFactory sessions;

    private final StoredCatalog catalog;

    /** By revision and filter. A published revision does not change, and counting costs more than a page does. */
    private final Recent<List<Object>, Long> totals = new Recent<>(1000);

    SpatialQueries(SessionFactory sessions, StoredCatalog catalog) {
        this.catalog = catalog;
        this.sessions = sessions;
    }

    /** Hibernate's first query takes seconds, and readers that waited for it would hold every connection meanwhile. */
    void warmUp(@Observes StartupEvent event) {
        RecordFilter anywhere = RecordFilter.of("-180,-90,180,90", null, null);
        Faults.waitFor(
                "the database", () -> records(new RevisionKey(UUID.randomUUID(), 1), new RecordQuery(anywhere, 0, 1)));
    }

    /** The exact records. */
    RecordPage records(String run, int revision, RecordQuery query) {
        return records(catalog.published(run, revision), query);
    }

    /** Pages go by row id and not by offset, so a late page costs no more than the first. */
    private RecordPage records(RevisionKey key, RecordQuery query) {
        RecordFilter filter = query.filter();
        int limit = query.limit();
        Map<String, Object> values = new HashMap<>(Map.of("run", key.run(), "revision", key.number()));
        List<String> conditions = new ArrayList<>(List.of(Revised.holds("a")));
        if (filter.taxon() != null) {
            conditions.add("a.taxon = :taxon");
            values.put("taxon", Transaction.storable(filter.taxon()));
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
        String where = " where " + String.join(" and ", conditions);
        String count = "select count(*) from Assignment a"
                + (filter.boxes().isEmpty()
                        ? where + " and a.runId = :run"
                        : " join a.occurrence o" + where + " and o.runId = :run");
        long total = totals.get(
                List.of(key, filter),
                () -> sessions.fromStatelessSession(session -> session.createSelectionQuery(count, Long.class)
                        .setProperties(values)
                        .getSingleResult()));
        String hql = "from Assignment a join fetch a.occurrence o" + where
                + " and o.runId = :run and o.id > :after order by o.id";
        List<Assignment> found =
                sessions.fromStatelessSession(session -> session.createSelectionQuery(hql, Assignment.class)
                        .setProperties(values)
                        .setParameter("after", query.after())
                        .setMaxResults(limit + 1)
                        .getResultList());
        return new RecordPage(
                found.stream().limit(limit).map(SpatialQueries::named).toList(),
                found.size() > limit ? found.get(limit - 1).occurrence.id : null,
                total);
    }

    private static NamedRecord named(Assignment assignment) {
        Point position = assignment.occurrence.position;
        Map<String, String> results = cells(assignment.details);
        BiConsumer<String, @Nullable Object> put =
                (column, value) -> Optional.ofNullable(value).ifPresent(cell -> results.put(column, cell.toString()));
        put.accept(ResultColumns.FINAL_TAXON, assignment.taxon);
        put.accept(ResultColumns.METHOD, assignment.method);
        put.accept(ResultColumns.ML_CONFIDENCE, assignment.confidence);
        put.accept(ResultColumns.SUGGESTED_NAMES, assignment.suggestedNames);
        put.accept(ResultColumns.EXCLUSION_REASON, assignment.exclusionReason);
        return NamedRecord.of(
                assignment.occurrence.recordId,
                position == null ? null : position.getX(),
                position == null ? null : position.getY(),
                results,
                cells(assignment.occurrence.attributes));
    }

    /** Of a JSON object of text, in its order. */
    static Map<String, String> cells(String json) {
        return Json.MAPPER.convertValue(
                Json.read(json, JsonNode.class), new TypeReference<LinkedHashMap<String, String>>() {});
    }

    String ranges(String run, int revision) {
        RevisionKey key = catalog.published(run, revision);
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
