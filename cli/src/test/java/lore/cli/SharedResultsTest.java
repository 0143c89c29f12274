package lore.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import lore.cli.demo.SyntheticSplit;
import lore.core.Text;
import lore.core.storage.Digests;
import lore.core.table.ParquetInput;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The demo, and all that a run writes to be shared: the report and the exports. */
class SharedResultsTest {
    private static final String HOSTILE = "=1+1 <script>\"x\"</script> 🐭";

    @TempDir
    static Path folder;

    private static Lore demo;
    private static Path study;

    @BeforeAll
    static void runTheDemo() {
        demo = Lore.succeed(
                "demo",
                "--data-dir",
                folder.resolve("demo"),
                "--records",
                600,
                "--soil-layers",
                1,
                "--cell-size",
                "10m",
                "--model",
                "regression",
                "--dpi",
                50);
        study = folder.resolve("demo/synthetic-inputs");
    }

    private static Path run(String name, Path records, Object... flags) {
        Lore.succeed(
                "run",
                "--config",
                folder.resolve("demo/run.yaml"),
                "--data-dir",
                folder.resolve(name),
                "--occurrences-file",
                records,
                "--model",
                "range-rule",
                "--include-identified",
                List.of(flags));
        return folder.resolve(name);
    }

    @Test
    void theDemoSaysThatItIsSyntheticAndGetsMostNamesRight() throws IOException {
        Table results = TableFiles.read(folder.resolve("demo/disambiguated.csv"));
        TextColumn given = results.text("final_taxon");
        TextColumn truth = TableFiles.read(study.resolve("truth.csv")).text("true_taxon");
        IntPredicate isRight = row -> given.text(row)
                .equals(truth.text(Integer.parseInt(results.text("gbifID").text(row)) - 1));
        int right = Rows.where(given.size(), isRight).length;
        int named = Rows.where(given.size(), row -> !given.isEmpty(row)).length;

        assertThat(right).isGreaterThan(given.size() * 85 / 100);

        assertThat(demo.out()).contains((600 - given.size()) + " records that already bore a new name");
        assertThat(demo.err()).contains("SYNTHETIC");
        assertThat(demo.out())
                .contains(Text.percent((double) right / named) + " of the " + named + " named", "figures/map.png");
        assertThat(Files.readString(folder.resolve("demo/report.html")))
                .contains(
                        "These data are synthetic",
                        "Of " + given.size() + " records, " + named + " have",
                        "range-rule",
                        "not taxonomic truth",
                        "multinomial regression",
                        "Natural Earth")
                .doesNotContain("WorldClim")
                .doesNotContainPattern("(src|href)=\"(?!data:)");
    }

    @Test
    void theSameSeedGivesTheSameStudy() {
        new SyntheticSplit(600, 1, "10m", 42).write(folder.resolve("again"));
        assertThat(Digests.of(folder.resolve("again"))).isEqualTo(Digests.of(study));
    }

    @Test
    void exportsHoldEveryRecordAndKeepTextExact() throws Exception {
        Path records = folder.resolve("<b>odd.csv");
        Files.writeString(
                records,
                Files.readString(study.resolve("occurrences.csv"))
                        .replaceAll("Synthetic site \\d+", HOSTILE)
                        .replace("catalogNumber", "FID")
                        .replace("urn:synthetic:2\t", "urn:synthetic:1\t"));
        Path run = run(
                "exports",
                records,
                "--export",
                "gpkg,parquet",
                "dwca",
                "--source-taxa",
                "Exemplomys ibericus",
                "Aus <script>");
        Table csv = TableFiles.read(run.resolve("disambiguated.csv"));
        int byRange = Rows.where(
                600, row -> csv.text("disambiguation_method").text(row).equals("geo"))[0];

        Process ogrinfo = new ProcessBuilder(
                        "ogrinfo",
                        "-al",
                        "-fid",
                        Integer.toString(byRange + 1),
                        run.resolve("exports/disambiguated.gpkg").toString())
                .start();
        assertThat(new String(ogrinfo.getInputStream().readAllBytes(), UTF_8))
                .contains(
                        "Feature Count: 600",
                        "locality (String) = " + HOSTILE,
                        "FID (String) = M-" + (byRange + 1),
                        "final_taxon (String) = " + csv.text("final_taxon").text(byRange),
                        "ml_confidence (Real) = (null)")
                .contains("POINT ("
                        + Text.plain(
                                Double.parseDouble(csv.text("decimalLongitude").text(byRange))) + " ");
        Table parquet = ParquetInput.read(run.resolve("exports/disambiguated.parquet"));
        assertThat(parquet.names())
                .startsWith(csv.names().toArray(String[]::new))
                .endsWith("geometry");
        assertThat(parquet.text("locality").counts()).containsExactly(entry(HOSTILE, 600));

        List<Map<String, String>> archive = readArchive(run.resolve("exports/dwca.zip"));
        assertThat(archive)
                .extracting(record -> record.get("occurrenceID"))
                .hasSize(600)
                .doesNotHaveDuplicates();
        assertThat(archive.get(byRange))
                .containsEntry("scientificName", csv.text("final_taxon").text(byRange))
                .containsEntry("previousIdentifications", "Exemplomys ibericus")
                .containsEntry(
                        "identificationRemarks",
                        "Named by LORE (method: geo). " + csv.text("reason").text(byRange))
                .containsEntry("locality", HOSTILE);
        assertThat(Files.readAllLines(run.resolve("exports/dataset_counts.csv")))
                .containsExactlyElementsOf(csv.text("datasetKey").counts().entrySet().stream()
                        .map(count -> count.getKey() + "," + count.getValue())
                        .toList());
        assertThat(Files.readString(run.resolve("report.html")))
                .contains("Aus &lt;script&gt;")
                .doesNotContain("<script", "<b>");
    }

    @Test
    void noSharedFileHoldsASensitivePlace() throws Exception {
        Path run = run(
                "blurred",
                study.resolve("occurrences.csv"),
                "--export",
                "gpkg,parquet,dwca",
                "--generalize-km",
                20,
                "--sensitive-taxa",
                "Exemplomys baeticus");
        Table exact = ParquetInput.read(run.resolve("cache/assignments.parquet"));
        Function<String, List<String>> placesOf = taxon -> Arrays.stream(Rows.where(
                        exact.size(),
                        row -> exact.text("suggested_names").text(row).contains(taxon)))
                .mapToObj(row -> exact.column("lore_latitude").text(row))
                .filter(latitude -> latitude.length() == 8)
                .toList();
        List<String> secret = placesOf.apply("baeticus");
        Table parquet = ParquetInput.read(run.resolve("exports/disambiguated.parquet"));
        Process ogrinfo = new ProcessBuilder(
                        "ogrinfo",
                        "-al",
                        run.resolve("exports/disambiguated.gpkg").toString())
                .start();
        List<String> shared = List.of(
                Files.readString(run.resolve("disambiguated.csv")),
                new String(ogrinfo.getInputStream().readAllBytes(), UTF_8),
                parquet.text("decimalLatitude").counts().toString(),
                readArchive(run.resolve("exports/dwca.zip")).toString(),
                ParquetInput.read(run.resolve("cache/named_places.parquet"))
                        .text("lore_latitude")
                        .counts()
                        .toString());

        assertThat(secret).hasSizeGreaterThan(50);
        assertThat(shared)
                .allSatisfy(text -> assertThat(text)
                        .doesNotContain(secret)
                        .contains(placesOf.apply("pyrenaicus").get(0)));
        assertThat(Files.readString(run.resolve("review.csv"))).doesNotContain(secret);
        assertThat(Digests.of(run.resolve("figures/map.png")))
                .isNotEqualTo(Digests.of(
                        run("sharp", study.resolve("occurrences.csv")).resolve("figures/map.png")));
    }

    @Test
    void aRunDownloadsWhatItLacksAndCitesIt() throws IOException {
        try (DataServer server = new DataServer()) {
            server.gbif(DataServer.KEY, DataServer.DOI, Files.readString(study.resolve("occurrences.csv")));
            server.zenodo(
                    6_644_197,
                    Map.of(
                            "MDD_Rodentia.zip",
                            DataServer.zip(
                                    Map.of("MDD_Rodentia.gpkg", Files.readAllBytes(study.resolve("ranges.gpkg"))))));
            List<Object> flags = List.of(
                    "--data-dir",
                    folder.resolve("gbif"),
                    "--source-taxa",
                    "Exemplomys ibericus",
                    "--dest-taxa",
                    "Exemplomys",
                    "--ranges-dir",
                    folder.resolve("mdd"),
                    "--raster-dir",
                    study.resolve("rasters"),
                    "--model",
                    "range-rule",
                    "--include-identified",
                    "--dpi",
                    50);

            assertThat(Lore.refusal("run", server.flags(), flags)).contains("--occurrences-file or --gbif-doi");
            assertThat(Lore.refusal("run", server.flags(), flags, "--gbif-doi", DataServer.KEY, "--skip-download"))
                    .contains("Leave out --skip-download");
            assertThat(server.requests).isEmpty();

            Lore.succeed("run", server.flags(), flags, "--gbif-doi", DataServer.KEY, "--resolution", "10m");
            assertThat(Files.readString(folder.resolve("gbif/report.html")))
                    .contains("Of 600 records", "https://doi.org/" + DataServer.DOI, "Marsh CJ", "WorldClim 2");

            server.requests.clear();
            assertThat(Lore.succeed("run", "--config", folder.resolve("gbif/run.yaml"))
                            .err())
                    .containsPattern("report +unchanged");
            assertThat(server.requests).isEmpty();
        }
    }

    /** By meta.xml, as another program would. */
    private static List<Map<String, String>> readArchive(Path file) throws Exception {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
            assertThat(parser.parse(zip.getInputStream(zip.getEntry("eml.xml")))
                            .getElementsByTagName("title")
                            .getLength())
                    .isOne();
            NodeList fields =
                    parser.parse(zip.getInputStream(zip.getEntry("meta.xml"))).getElementsByTagName("field");
            return new String(zip.getInputStream(zip.getEntry("occurrence.txt")).readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t", -1))
                    .map(cells -> IntStream.range(0, fields.getLength())
                            .mapToObj(i -> (Element) fields.item(i))
                            .collect(Collectors.toMap(
                                    field -> field.getAttribute("term").replaceFirst(".*/", ""),
                                    field -> cells[Integer.parseInt(field.getAttribute("index"))])))
                    .toList();
        }
    }
}
