package lore.cli;

import static lore.cli.DataServer.DOI;
import static lore.cli.DataServer.GBIF;
import static lore.cli.DataServer.KEY;
import static lore.cli.DataServer.answer;
import static lore.cli.DataServer.brokenOff;
import static lore.cli.DataServer.file;
import static lore.cli.DataServer.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.settings.DownloadSettings;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.storage.Json;
import lore.geo.download.GbifClient;
import lore.geo.download.GbifDownload;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadCommandTest {
    private static final String SOIL = "sol_grtgroup_usda.soiltax.%s_p_250m_s0..0cm_1950..2017_v0.2.tif";
    private static final List<String> ONLY_RECORDS =
            List.of("--skip-ranges", "--skip-worldclim", "--skip-soil", "--skip-landcover");

    /** MDD_Rodentia/MDD_Rodentia.gpkg, holding "rodent " 2,000 times, packed by 7-Zip as Deflate64. */
    private static final byte[] DEFLATE64 = Base64.getDecoder()
            .decode(
                    "UEsDBBUAAAAJAAW9kl2Q2cKMUQAAALA2AAAeAAAATUREX1JvZGVudGlhL01ERF9Sb2RlbnRpYS5ncGtn5cUxDQAwCAAwKxM3XkgI/oMMjvZp14+cx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHx8fHd9ACUEsBAj8DFQAAAAkABb2SXZDZwoxRAAAAsDYAAB4AJAAAAAAAAAAggKSBAAAAAE1ERF9Sb2RlbnRpYS9NRERfUm9kZW50aWEuZ3BrZwoAIAAAAAAAAQAYADz6fx5Jj90BAAAAAAAAAAAAAAAAAAAAAFBLBQYAAAAAAQABAHAAAACNAAAAAAA=");

    @TempDir
    Path folder;

    private DataServer server;

    @BeforeEach
    void start() throws IOException {
        server = new DataServer();
        server.gbif(KEY, DOI, "gbifID\n1\n2\n");
        server.zenodo(6_644_197, Map.of("MDD_Rodentia.zip", DEFLATE64, "README.txt", new byte[1]));
        server.zenodo(
                3_528_062,
                Map.of(
                        soil("albolls"),
                        tiff(1),
                        soil("udolls"),
                        tiff(2),
                        "sol_grtgroup_usda.soiltax_c_250m.tif",
                        tiff(3)));
        Map<String, byte[]> bioclim = new HashMap<>();
        IntStream.rangeClosed(1, 19).forEach(n -> bioclim.put("wc2.1_10m_bio_" + n + ".tif", tiff(n)));
        server.route("/wc2.1_10m_bio.zip", file(zip(bioclim)));
        server.route("/wc2.1_10m_elev.zip", file(zip(Map.of("wc2.1_10m_elev.tif", tiff(0)))));
        IntStream.rangeClosed(1, 12).forEach(n -> server.route("/consensus_full_class_" + n + ".tif", file(tiff(n))));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private static String soil(String group) {
        return Text.format(SOIL, group);
    }

    private static byte[] tiff(int seed) {
        byte[] bytes = new byte[5000];
        new Random(seed).nextBytes(bytes);
        bytes[0] = 'I';
        bytes[1] = 'I';
        return bytes;
    }

    private Lore download(Object... flags) {
        List<Object> places = List.of(
                "--data-dir",
                folder.resolve("run"),
                "--ranges-dir",
                folder.resolve("ranges"),
                "--raster-dir",
                folder.resolve("rasters"));
        return Lore.run(Stream.concat(Stream.of("download", server.flags(), places), Stream.of(flags))
                .toArray());
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .toList();
        }
    }

    @Test
    void fillsTheLayoutStatesTheSizeFirstAndThenNeedsNoNetwork() throws IOException {
        Lore first = download("--gbif-doi", "https://doi.org/" + DOI, "--resolution", "10m");

        assertThat(first.status()).as(first.err()).isZero();
        assertThat(first.err())
                .matches("(?s)To download: \\d+ kB in 18 files.*")
                .contains("(CC BY-NC 4.0): 60 kB in 12 files");
        assertThat(folder.resolve("run/occurrences.csv")).hasContent("gbifID\n1\n2\n");
        assertThat(folder.resolve("ranges/MDD_Rodentia.gpkg")).hasContent("rodent ".repeat(2000));
        assertThat(folder.resolve("rasters/worldclim/wc2.1_10m_bio_12.tif")).hasBinaryContent(tiff(12));
        assertThat(folder.resolve("rasters/soil/" + soil("udolls"))).hasBinaryContent(tiff(2));
        assertThat(files()).hasSize(2 + 1 + 6 + 12 + 2).noneMatch(name -> name.contains("/."));

        server.requests.clear();
        assertThat(download("--gbif-doi", "https://www.gbif.org/occurrence/download/" + KEY)
                        .status())
                .isZero();
        assertThat(server.requests).isEmpty();
    }

    @Test
    void aLaterRunCarriesOnWhereTheLastBrokeOff() {
        String path = "/api/records/3528063/files/" + soil("udolls") + "/content";
        server.first(path, brokenOff(tiff(2), 3000));
        Lore broken = download("--skip-ranges", "--layers", "soil", "--download-retries", 0);
        assertThat(broken.status()).isEqualTo(1);
        assertThat(folder.resolve("rasters/soil/" + soil("udolls"))).doesNotExist();

        assertThat(download("--skip-ranges", "--layers", "soil").err()).contains("2 kB in 1 file");
        assertThat(server.requests).endsWith("GET " + path + " bytes=3000-");
        assertThat(folder.resolve("rasters/soil/" + soil("udolls"))).hasBinaryContent(tiff(2));
    }

    @Test
    void retriesPassingFaultsAndStartsOverWhenTheFileHasChanged() {
        server.first(
                "/consensus_full_class_1.tif",
                answer(429, "", "Retry-After", "0"),
                answer(503, "", "Retry-After", "0"),
                brokenOff(tiff(99), 3000));

        assertThat(download("--skip-ranges", "--layers", "landcover").status()).isZero();
        assertThat(folder.resolve("rasters/landcover/consensus_full_class_1.tif"))
                .hasBinaryContent(tiff(1));
    }

    @ParameterizedTest
    @CsvSource({
        "200, '', it is empty",
        "200, <html>Sign in</html>, it is not a zip",
        "403, <html>No</html>, answered 403",
        "200, PK and no more, cannot be opened"
    })
    void keepsNothingOfAnAnswerThatIsNotTheFile(int status, String body, String complaint) throws IOException {
        server.route("/wc2.1_10m_elev.zip", answer(status, body));
        Lore run = download("--skip-ranges", "--layers", "climate", "--resolution", "10m");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(complaint);
        assertThat(files()).noneMatch(name -> name.contains("worldclim"));
    }

    @Test
    void checksThePublishedChecksum() throws IOException {
        server.route("/api/records/3528063/files/" + soil("albolls") + "/content", file(tiff(7)));
        assertThat(download("--skip-ranges", "--layers", "soil").err()).contains("MD5");
        assertThat(files()).isEmpty();
    }

    @Test
    void refusesToFillTheDisk() {
        server.route(GBIF + KEY, answer(200, DataServer.status(KEY, DOI, "SUCCEEDED", 1L << 55)));
        assertThat(download("--gbif-doi", KEY, ONLY_RECORDS).err()).contains("is free. Make room");
        assertThat(server.requests).containsExactly("GET " + GBIF + KEY);
    }

    @Test
    void findsAnOrderInTheZipOfZips() throws IOException {
        byte[] bats = zip(Map.of("MDD_Chiroptera.gpkg", new byte[9]));
        server.zenodo(
                7,
                Map.of(
                        "MDD_Mammalia.zip",
                        zip(Map.of("MDD/MDD_Rodentia.zip", DEFLATE64, "MDD/MDD_Chiroptera.zip", bats))));

        assertThat(download("--mdd-zenodo-record", 7, "--mdd-group", "rodentia", "--layers", "soil", "--skip-soil")
                        .status())
                .isZero();
        assertThat(files()).containsExactly("ranges/MDD_Rodentia.gpkg");
        assertThat(download("--list-mdd-groups").out()).matches("Rodentia +1 kB\\s*");
        assertThat(download("--mdd-group", "Rodenta").err()).contains("Did you mean Rodentia?");
    }

    @Test
    void saysThatAnOrdersOwnZipIsTheEarlierExportAndCanReplaceIt() throws IOException {
        byte[] later = zip(Map.of("MDD_Rodentia.gpkg", new byte[] {7}));
        server.zenodo(
                6_644_197,
                Map.of("MDD_Rodentia.zip", DEFLATE64, "MDD_Mammalia.zip", zip(Map.of("MDD_Rodentia.zip", later))));

        assertThat(download("--layers", "soil", "--skip-soil").err())
                .contains("earlier export", "lore download --mdd-group Mammalia");
        assertThat(download("--mdd-group", "Mammalia", "--layers", "soil", "--skip-soil")
                        .err())
                .doesNotContain("earlier export");
        assertThat(folder.resolve("ranges/MDD_Rodentia.gpkg")).hasBinaryContent(new byte[] {7});
    }

    @Test
    void asksForRoomForTheRangesZipAndThreeTimesAsMuch() {
        server.route(
                "/api/records/7",
                answer(200, "{\"id\":7,\"files\":[{\"key\":\"MDD_Rodentia.zip\",\"size\":1000000000000000}]}"));

        assertThat(download("--mdd-zenodo-record", 7, "--layers", "soil", "--skip-soil")
                        .err())
                .contains("needs about 4,000,000.0 GB");
    }

    @Test
    void aRasterFolderThatIsNotThereIsRefusedUnlessTheRunFillsIt() throws IOException {
        Path input = Files.writeString(folder.resolve("input.csv"), "species,lat,lon\nAus bus,1,1\n");
        List<Object> places = List.of("--data-dir", folder.resolve("run"), "--raster-dir", folder.resolve("rastres"));
        List<Object> inputs = List.of(
                "--occurrences-file", input, "--ranges-file", input, "--source-taxa", "Aus bus", "--dest-taxa", "Aus");
        String refusal = "rastres, which does not exist";

        assertThat(Lore.refusal("run", server.flags(), places, inputs)).contains(refusal);
        assertThat(Lore.refusal("run", server.flags(), places, inputs, "--layers", "soil", "--skip-download"))
                .contains(refusal);
        assertThat(Lore.refusal("features", places, "--occurrences", input)).contains(refusal);
        assertThat(files()).containsExactly("input.csv");

        assertThat(Lore.run("run", server.flags(), places, inputs, "--layers", "soil")
                        .err())
                .doesNotContain(refusal);
        assertThat(folder.resolve("rastres/soil/" + soil("udolls"))).exists();
    }

    @Test
    void waitsForGbifButNotForADownloadThatIsGone() throws IOException {
        server.first(
                GBIF + KEY,
                answer(200, DataServer.status(KEY, "", "PREPARING", 0)),
                answer(200, DataServer.status(KEY, "", "RUNNING", 0)));
        assertThat(download("--gbif-doi", KEY, ONLY_RECORDS, "--gbif-wait-minutes", 0)
                        .err())
                .contains("Try again later");
        assertThat(download("--gbif-doi", KEY, ONLY_RECORDS).status()).isZero();

        server.first(GBIF + KEY, answer(200, DataServer.status(KEY, DOI, "FILE_ERASED", 0)));
        assertThat(download("--gbif-doi", KEY, ONLY_RECORDS, "--force").err()).contains("FILE_ERASED");
        assertThat(download("--gbif-doi", "10.15468/dl.zzz", ONLY_RECORDS).err())
                .contains("GBIF knows no download");
        assertThat(folder.resolve("run/occurrences.csv")).hasContent("gbifID\n1\n2\n");

        server.gbif("0012346-260101120000000", "10.15468/dl.new", "gbifID\n3\n");
        assertThat(download("--gbif-doi", "10.15468/dl.new", ONLY_RECORDS).status())
                .isZero();
        assertThat(folder.resolve("run/occurrences.csv")).hasContent("gbifID\n3\n");
    }

    @Test
    void tooManyDownloadsIsNotABadLogin() throws IOException {
        GbifClient gbif =
                new GbifClient(Settings.DEFAULTS.with(DownloadSettings.GBIF_URL, server.address()), Progress.SILENT);
        GbifClient.Login login = new GbifClient.Login("curator", "secret");
        JsonNode query = Json.MAPPER.createObjectNode().put("format", "SIMPLE_CSV");
        server.first(
                GBIF + "request", answer(420, "Too many simultaneous downloads"), answer(401, "no"), answer(201, KEY));

        assertThatThrownBy(() -> gbif.request(login, query))
                .isInstanceOf(GbifClient.Busy.class)
                .hasMessageContaining("Too many simultaneous");
        assertThatThrownBy(() -> gbif.request(login, query)).hasMessageContaining("refused the login of curator");
        assertThat(gbif.request(login, query)).isEqualTo(KEY);

        String page = "{\"endOfRecords\":%b,\"results\":[%s]}";
        server.first(
                GBIF + "user/curator",
                answer(200, page.formatted(false, DataServer.status(KEY, "", "RUNNING", 0))),
                answer(200, page.formatted(true, DataServer.status(KEY, DOI, "SUCCEEDED", 9))));
        assertThat(gbif.downloadsOf(login, Instant.EPOCH))
                .extracting(GbifDownload::status)
                .containsExactly("RUNNING", "SUCCEEDED");
    }
}
