package lore.geo.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Archive;
import lore.core.settings.DownloadSettings;
import lore.core.settings.Settings;
import lore.core.stage.Progress;

/** GBIF's download API. A fault of the network is an IOException; a wrong DOI or login is bad input. Thread safe. */
public final class GbifClient {
    /** A GBIF account: its user name, not its e-mail address. */
    public record Login(String user, String password) {
        @Override
        public String toString() {
            return user;
        }
    }

    /** The account has as many unfinished downloads as GBIF allows. Ask again later. */
    public static final class Busy extends IOException {
        private static final long serialVersionUID = 1;

        private Busy(Http.Refused cause) {
            super("GBIF takes no more downloads from this account for now: " + cause.reason, cause);
        }
    }

    private static final int PAGE = 100;

    private final String base;
    private final Http http;
    private final Duration patience;

    /** Reads --gbif-url, --download-retries and --gbif-wait-minutes. */
    public GbifClient(Settings settings, Progress progress) {
        base = settings.get(DownloadSettings.GBIF_URL) + "/v1/occurrence/download/";
        http = new Http(settings, progress);
        patience = Duration.ofMillis(Math.round(60_000 * settings.get(DownloadSettings.GBIF_WAIT_MINUTES)));
    }

    /** As it now stands. */
    public GbifDownload describe(String keyOrDoi) throws IOException {
        try {
            return GbifDownload.of(http.json(URI.create(base + DownloadSettings.gbifDownload(keyOrDoi)), Map.of()));
        } catch (Http.Refused e) {
            if (e.status == 404) {
                throw new BadInputException("GBIF knows no download " + keyOrDoi + ". Check --gbif-doi.", e);
            }
            throw e;
        }
    }

    /** Waits while GBIF prepares it, and refuses one that failed or was erased. */
    public GbifDownload awaitSuccess(String keyOrDoi) throws IOException {
        long deadline = System.nanoTime() + patience.toNanos();
        GbifDownload download = describe(keyOrDoi);
        for (int polls = 0; download.isUnfinished(); polls++) {
            if (System.nanoTime() - deadline >= 0) {
                throw new IOException("GBIF is still preparing " + download.key()
                        + ". Try again later, or raise --gbif-wait-minutes");
            }
            http.progress().note("GBIF is still preparing " + download.key() + " (" + download.status() + ").");
            Http.pause(Http.backOff(polls));
            download = describe(download.key());
        }
        if (!download.hasSucceeded()) {
            throw gone(download, download.status());
        }
        return download;
    }

    /**
     * Saves a finished download's records in the folder, and returns their file: occurrences.csv for a plain table, or
     * else occurrences.zip.
     */
    public Path fetch(GbifDownload download, Path folder) throws IOException {
        Wanted wanted = wanted(download, folder);
        try {
            wanted.transfer().run(http, wanted.arrival());
        } catch (Http.Refused e) {
            if (e.status == 410) {
                throw gone(download, "FILE_ERASED");
            }
            throw e;
        }
        return fileOf(download, folder);
    }

    static Path fileOf(GbifDownload download, Path folder) {
        return folder.resolve(download.format().equals("SIMPLE_CSV") ? "occurrences.csv" : "occurrences.zip");
    }

    Wanted wanted(GbifDownload download, Path folder) {
        if (!Set.of("SIMPLE_CSV", "DWCA", "SIMPLE_PARQUET").contains(download.format())) {
            throw new BadInputException("The GBIF download " + download.key() + " is a " + download.format()
                    + ", not a table of records. Ask GBIF for the Simple or the Darwin Core Archive format.");
        }
        String name = download.key() + ".zip";
        RemoteFile zip = new RemoteFile(
                name, URI.create(base + "request/" + name), download.size() > 0 ? download.size() : -1, "");
        boolean table = download.format().equals("SIMPLE_CSV");
        return new Wanted("GBIF, " + Text.count(download.records(), "record"), zip, folder, table ? 8 : 0, file -> {
            try (Archive archive = Archive.trusted(file)) {
                if (table) {
                    Wanted.extract(archive, download.key() + ".csv", fileOf(download, folder), http.progress());
                } else {
                    archive.verify(http.progress());
                    Transfer.moveTo(fileOf(download, folder)).take(file);
                }
            }
        });
    }

    /** The account's downloads that were created since then, newest first, finished or not. */
    public List<GbifDownload> downloadsOf(Login login, Instant since) throws IOException {
        List<GbifDownload> downloads = new ArrayList<>();
        String query = base + "user/" + encoded(login.user()) + "?statistics=false&limit=" + PAGE + "&from="
                + encoded(since.truncatedTo(ChronoUnit.SECONDS).toString());
        JsonNode page;
        do {
            URI address = URI.create(query + "&offset=" + downloads.size());
            page = signedIn(login, () -> http.json(address, headers(login)));
            for (JsonNode download : page.path("results")) {
                downloads.add(GbifDownload.of(download));
            }
        } while (!page.path("endOfRecords").asBoolean(true)
                && !page.path("results").isEmpty());
        return downloads;
    }

    /**
     * Asks for a download and returns its key, which is an old one if the same was asked for in the last two days.
     *
     * @param request the body: format, predicate and so on
     * @throws Busy if it has to wait for the account's other downloads
     */
    public String request(Login login, JsonNode request) throws IOException {
        try {
            String key = signedIn(
                            login,
                            () -> Http.text(Http.open(
                                    "POST", URI.create(base + "request"), headers(login), request.toString())))
                    .strip();
            return DownloadSettings.gbifDownload(key);
        } catch (IllegalArgumentException e) {
            throw new IOException("GBIF did not answer with a download's key", e);
        } catch (Http.Refused e) {
            if (e.status == 400 || e.status == 413) {
                throw new BadInputException("GBIF refused the query: " + e.reason, e);
            }
            throw e.status == 420 || e.status == 429 ? new Busy(e) : e;
        }
    }

    private static <T> T signedIn(Login login, Http.Attempt<T> call) throws IOException {
        try {
            return call.run();
        } catch (Http.Refused e) {
            if (e.status == 401) {
                throw new BadInputException(
                        "GBIF refused the login of " + login.user()
                                + ". It takes the user name, not the e-mail address.",
                        e);
            }
            throw e;
        }
    }

    private static Map<String, String> headers(Login login) {
        String secret = Base64.getEncoder().encodeToString((login.user() + ":" + login.password()).getBytes(UTF_8));
        return Map.of("Authorization", "Basic " + secret, "Content-Type", "application/json");
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    private static BadInputException gone(GbifDownload download, String status) {
        return new BadInputException("The GBIF download " + download.key() + " has no file: its status is " + status
                + ". Run its query again on gbif.org, and give the new DOI.");
    }
}
