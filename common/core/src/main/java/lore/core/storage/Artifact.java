package lore.core.storage;

/** Something that a stage writes, named by its path in the run folder. */
public record Artifact(String path) {
    /** The input records with their range labels. */
    public static final Artifact LABELLED = new Artifact("geo_disambiguated.parquet");

    /** The destination taxa's ranges, repaired and in WGS 84. */
    public static final Artifact RANGES = new Artifact("cache/ranges.parquet");

    /** {@link #LABELLED} with the features added. */
    public static final Artifact FEATURES = new Artifact("features.parquet");

    /** The vouchers and identified records that are evidence but not output, with LORE's columns only. May be absent. */
    public static final Artifact EVIDENCE = new Artifact("cache/evidence.parquet");
    /** {@link #EVIDENCE} with the features added. */
    public static final Artifact EVIDENCE_FEATURES = new Artifact("cache/evidence_features.parquet");
    /** Absent when there were too few records to train on. */
    public static final Artifact CHECKPOINT = new Artifact("cache/model/checkpoint.json");

    /** The columns of {@link #DISAMBIGUATED}, exact and typed, and the record columns. */
    public static final Artifact ASSIGNMENTS = new Artifact("cache/assignments.parquet");

    /** The name and probabilities at each place of a record or voucher, generalised as the outputs are. */
    public static final Artifact NAMED_PLACES = new Artifact("cache/named_places.parquet");

    public static final Artifact DISAMBIGUATED = new Artifact("disambiguated.csv");
    /** The records to check against the specimen; filled in, a file for --confirmed. */
    public static final Artifact REVIEW = new Artifact("review.csv");

    public static final Artifact MAP = new Artifact("figures/map.png");
    /** Absent when no record contradicts the maps. */
    public static final Artifact DISAGREEMENT_MAP = new Artifact("figures/disagreement.png");

    public static final Artifact INFERRED_RANGES = new Artifact("ranges_inferred.gpkg");
    public static final Artifact REPORT = new Artifact("report.html");
}
