package lore.geo.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import lore.core.Environment;
import lore.core.api.Requests;
import lore.core.settings.DownloadSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.geo.download.GbifClient;
import lore.geo.download.GbifDownload;
import lore.geo.download.TaxonDownloads;
import lore.platform.Chores;
import lore.platform.ServerSettings;
import lore.platform.downloads.Watches;
import lore.platform.downloads.Watches.Watch;
import lore.platform.revisions.Runs;
import org.jboss.logging.Logger;

/** Asks GBIF, for each run that watches it, whether there is a newer download. */
@Singleton
final class GbifWatcher {
    private static final Logger LOG = Logger.getLogger(GbifWatcher.class);

    /** Listings are by GBIF's clock, and may lag. */
    private static final Duration OVERLAP = Duration.ofHours(1);

    private final Watches watches;
    private final Runs runs;
    /** A poll that fails is not worth waiting on: the next one comes soon enough. */
    private final Settings own = ServerSettings.over(Settings.DEFAULTS).with(DownloadSettings.RETRIES, 1);

    private final GbifClient gbif = new GbifClient(own, Progress.SILENT);
    private final TaxonDownloads taxonDownloads = new TaxonDownloads(own);

    GbifWatcher(Watches watches, Runs runs) {
        this.watches = watches;
        this.runs = runs;
    }

    void start(@Observes StartupEvent event, Chores chores) {
        Duration pause = Duration.ofSeconds(Environment.number("LORE_GBIF_POLL_SECONDS", 300));
        chores.every(pause, "gbif-watcher", () -> watches.pollAll(this::poll));
    }

    private void poll(Watch watch) {
        var login = new GbifClient.Login(
                Environment.required("LORE_GBIF_USER"), Environment.required("LORE_GBIF_PASSWORD"));
        Settings run = Requests.settings(runs.latestRequest(watch.run()));
        try {
            if (watch.hours() == null) {
                followAccount(watch, login, run.get(RunSettings.SOURCE_TAXA));
            } else {
                keepSchedule(watch, Duration.ofHours(watch.hours()), login, run);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("GBIF could not be asked", e);
        }
    }

    /** GBIF lists by the time of creation, so the cursor never passes a download that has yet to finish. */
    private void followAccount(Watch watch, GbifClient.Login login, List<String> taxa) throws IOException {
        Instant since = Instant.now().minus(OVERLAP);
        Instant from = Instant.parse(watch.since());
        List<GbifDownload> downloads = gbif.downloadsOf(login, from).stream()
                .filter(download -> !created(download).isBefore(from))
                .sorted(Comparator.comparing(GbifWatcher::created))
                .toList();
        for (GbifDownload download : downloads) {
            if (download.isUnfinished() && created(download).isBefore(since)) {
                since = created(download);
            } else if (download.hasSucceeded() && !watches.hasSeen(watch, download.key())) {
                boolean records = Set.of("SIMPLE_CSV", "DWCA", "SIMPLE_PARQUET").contains(download.format());
                boolean wanted = records && taxonDownloads.covers(download.key(), taxa);
                if (!wanted) {
                    LOG.infof(
                            "%s passes over the GBIF download %s, which %s.",
                            watch.run(),
                            download.key(),
                            records ? "does not ask for all of its source taxa" : "is not a table of records");
                }
                watches.see(watch, download.key(), download.doi(), wanted);
            }
        }
        watches.advance(watch, since);
    }

    /** When GBIF is busy (420), nothing is noted, and so the next poll asks again. */
    private void keepSchedule(Watch watch, Duration period, GbifClient.Login login, Settings run) throws IOException {
        if (watch.pending() != null) {
            GbifDownload download = gbif.describe(watch.pending());
            if (download.hasSucceeded()) {
                watches.see(watch, download.key(), download.doi(), true);
            }
            if (!download.isUnfinished()) {
                watches.settled(watch);
            }
        } else if (watch.requested() == null
                || Instant.parse(watch.requested()).plus(period).isBefore(Instant.now())) {
            JsonNode request = taxonDownloads.requestFor(
                    run,
                    name -> LOG.warnf(
                            "GBIF does not know %s, so the download for %s leaves it out.", name, watch.run()));
            watches.requested(watch, gbif.request(login, request));
        }
    }

    private static Instant created(GbifDownload download) {
        return OffsetDateTime.parse(download.created()).toInstant();
    }
}
