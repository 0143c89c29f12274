package lore.core.storage;

/** Something that a stage writes, named by its path in the run folder. */
public record Artifact(String path) {
    /** The input records with their range labels. */
    public static final Artifact LABELLED = new Artifact("geo_disambiguated.parquet");

    /** The destination taxa's ranges, repaired and in WGS 84. */
    public static final Artifact RANGES = new Artifact("cache/ranges.parquet");

    /** {@link #LABELLED} with the features added. */
    public static final Artifact FEATURES = new Artifact("features.parquet");

    /** Absent when there were too few records to train on. */
    public static final Artifact CHECKPOINT = new Artifact("cache/model/checkpoint.json");

    /** The columns of {@link #DISAMBIGUATED}, exact and typed, and the record columns. */
    public static final Artifact ASSIGNMENTS = new Artifact("cache/assignments.parquet");

    public static final Artifact DISAMBIGUATED = new Artifact("disambiguated.csv");
    /** The records most worth a look at the specimen; filled in, a file for --confirmed. */
    public static final Artifact REVIEW = new Artifact("review.csv");

    public static final Artifact MAP = new Artifact("figures/map.png");
    public static final Artifact REPORT = new Artifact("report.html");
}
