package lore.predict.export;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.records.Generalisation;
import lore.core.records.RecordColumns;
import lore.core.settings.DownloadSettings;
import lore.core.settings.ExportSettings;
import lore.core.settings.ExportSettings.Format;
import lore.core.settings.Setting;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.GeoParquet;
import lore.core.table.ParquetOutput;
import lore.core.table.Table;
import lore.gis.vector.GeoPackage;

/** Writes the results in the formats that --export asks for. */
public final class ExportStage implements Stage {
    private static final Artifact GEOPACKAGE = new Artifact("exports/disambiguated.gpkg");
    private static final Artifact PARQUET = new Artifact("exports/disambiguated.parquet");
    private static final Artifact ARCHIVE = new Artifact("exports/dwca.zip");
    private static final Artifact DATASET_COUNTS = new Artifact("exports/dataset_counts.csv");

    @Override
    public String name() {
        return "export";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public List<Setting<?>> settings() {
        return ExportSettings.GROUP.and(DownloadSettings.GBIF_DOI);
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.ASSIGNMENTS);
    }

    @Override
    public void run(StageRun run) throws IOException {
        Generalisation generalisation = Generalisation.of(run.settings());
        if (generalisation.isOn()) {
            run.warn(
                    "Sensitive records are blurred in the CSV files, exports and figures. The Parquet files outside exports/, and all of cache/ and revisions/, still hold exact places: do not share the whole folder.");
        }
        List<Format> formats = ExportSettings.formats(run.settings());
        if (formats.isEmpty()) {
            return;
        }
        Table exact = run.table(Artifact.ASSIGNMENTS);
        Table records = generalisation.apply(exact);
        List<String> own = RecordColumns.own(records);
        Table shown = records.only(records.names().stream()
                .filter(name -> own.contains(name) || !name.startsWith(RecordColumns.PREFIX))
                .toList());
        double[] latitudes = records.doubles(RecordColumns.LATITUDE);
        double[] longitudes = records.doubles(RecordColumns.LONGITUDE);
        for (Format format : formats) {
            switch (format) {
                case GPKG ->
                    run.write(
                            GEOPACKAGE, file -> GeoPackage.writePoints(file, "records", shown, latitudes, longitudes));
                case PARQUET ->
                    run.write(
                            PARQUET,
                            file -> ParquetOutput.write(GeoParquet.withPoints(shown, latitudes, longitudes), file));
                case DWCA -> {
                    Table occurrences = new Redeterminations(
                                    records, generalisation.covers(exact), generalisation.statement())
                            .asDarwinCore();
                    String eml = new EmlDocument(run.settings(), run::warn)
                            .describe(TermColumns.of(exact).cells(exact, Term.LICENSE), LocalDate.now(ZoneOffset.UTC));
                    DarwinCoreArchive archive = new DarwinCoreArchive(occurrences, eml);
                    run.write(ARCHIVE, archive::write);
                    if (!archive.datasetCounts().isEmpty()) {
                        run.writeText(DATASET_COUNTS, archive.datasetCounts());
                    }
                }
            }
        }
        run.processed(records.size());
    }
}
