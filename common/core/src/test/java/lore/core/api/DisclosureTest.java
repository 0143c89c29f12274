package lore.core.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;

class DisclosureTest {
    private static final String ALBUS = "Aus albus";
    private static final String BREVIS = "Aus brevis";
    private static final Map<String, String> FILES = Map.of(
            "disambiguated.csv",
            "d",
            "changes.csv",
            "d",
            "figures/a-new-one.png",
            "d",
            "exports/a-new-one.csv",
            "d",
            Artifact.ASSIGNMENTS.path(),
            "d");

    /** A run of two revisions that were written alike, of which the second is published. */
    private record TwoRevisions(Sensitivity ofRun, Sensitivity ofFiles) implements RunCatalog {
        @Override
        public List<RunStatus> runs(int limit, int offset) {
            return List.of(run("a"));
        }

        @Override
        public RunStatus run(String run) {
            return new RunStatus(run, revision(run, 2), 2, ofRun);
        }

        @Override
        public List<RevisionStatus> revisions(String run, int limit, int offset) {
            return List.of(revision(run, 2), revision(run, 1));
        }

        @Override
        public RevisionStatus revision(String run, int revision) {
            return new RevisionStatus(
                    run,
                    revision,
                    RevisionStatus.State.SUCCEEDED,
                    "",
                    "",
                    null,
                    "viz",
                    null,
                    new RevisionStatus.Failure("row 2: 48.1234", true),
                    null,
                    List.of(),
                    Map.of(),
                    FILES);
        }

        @Override
        public Sensitivity writtenWith(String run, int revision) {
            return ofFiles;
        }

        @Override
        public StoredFile file(String run, int revision, Artifact artifact) {
            return new StoredFile(0, "d", offset -> InputStream.nullInputStream());
        }

        @Override
        public Table table(String run, int revision, Artifact artifact) {
            return Table.EMPTY
                    .with(RecordColumns.ID, TextColumn.of(List.of("1", "2")))
                    .with(RecordColumns.LATITUDE, new double[] {48.1234, 49.1234})
                    .with(RecordColumns.LONGITUDE, new double[] {10.1234, 11.1234})
                    .with(ResultColumns.FINAL_TAXON, TextColumn.of(List.of(ALBUS, BREVIS)));
        }
    }

    private static Sensitivity at(double km, String... taxa) {
        return new Sensitivity(km, List.of(taxa));
    }

    private static Disclosure reader(Sensitivity ofRun, Sensitivity ofFiles) {
        return new Disclosure(new TwoRevisions(ofRun, ofFiles), AccessLevel.READER);
    }

    private static double[] latitudes(Disclosure reader, int revision) {
        return reader.records("a", revision, table -> table.doubles(RecordColumns.LATITUDE), () -> new double[0]);
    }

    @Test
    void theStrictestHasTheWiderCellsAndTheTaxaOfBoth() {
        assertThat(at(25, ALBUS).and(at(5, BREVIS))).isEqualTo(at(25, BREVIS, ALBUS));
        assertThat(at(5).and(at(25, ALBUS))).isEqualTo(at(25));
        assertThat(Sensitivity.NONE.and(at(5, ALBUS)).and(Sensitivity.NONE)).isEqualTo(at(5, ALBUS));
    }

    @Test
    void aFileThatIsNotListedAsSafeIsRefused() {
        Disclosure reader = reader(at(25), at(25));
        assertThat(reader.revision("a", 2).artifacts()).containsOnlyKeys("disambiguated.csv", "changes.csv");
        assertThatThrownBy(() -> reader.file("a", 2, new Artifact("figures/a-new-one.png")))
                .hasMessageContaining("is sensitive");
        assertThat(reader(Sensitivity.NONE, Sensitivity.NONE).revision("a", 2).artifacts())
                .isEqualTo(FILES);
        assertThat(new Disclosure(new TwoRevisions(at(25), at(25)), AccessLevel.WRITER)
                        .revision("a", 2)
                        .artifacts())
                .isEqualTo(FILES);
    }

    @Test
    void filesThatAreBlurredTooLittleAreRefused() {
        for (Sensitivity weaker : List.of(Sensitivity.NONE, at(24), at(25, ALBUS))) {
            assertThat(reader(at(25), weaker).run("a").latest().artifacts()).containsOnlyKeys("changes.csv");
        }
    }

    @Test
    void otherTaxaAreExactInThePublishedRevisionOnly() {
        Disclosure reader = reader(at(25, ALBUS), at(25, ALBUS));
        assertThat(latitudes(reader, 2)).hasSize(2).contains(49.1234).doesNotContain(48.1234);
        assertThat(latitudes(reader, 1)).hasSize(2).doesNotContain(48.1234, 49.1234);
        assertThat(reader.revisions("a", 9, 0))
                .map(revision -> revision.artifacts().containsKey("disambiguated.csv"))
                .containsExactly(true, false);
    }

    @Test
    void aMisspeltSensitiveTaxonBlursEveryRecord() {
        assertThat(latitudes(reader(at(25, "Aus ablus"), Sensitivity.NONE), 2))
                .hasSize(2)
                .doesNotContain(48.1234, 49.1234);
    }

    @Test
    void aFailureThatMayQuoteARowIsWithheld() {
        assertThat(Json.write(reader(at(25), at(25)).runs(9, 0)))
                .contains("Withheld")
                .doesNotContain("48.1234");
        assertThat(Json.write(reader(Sensitivity.NONE, Sensitivity.NONE).runs(9, 0)))
                .contains("48.1234");
    }
}
