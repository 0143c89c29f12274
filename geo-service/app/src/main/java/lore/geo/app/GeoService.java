package lore.geo.app;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.List;
import lore.core.api.Job;
import lore.core.api.RunRequest;
import lore.core.settings.DownloadSettings;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.geo.GeoStages;
import lore.geo.download.GbifDownload;
import lore.geo.names.NamesStage;
import lore.geo.screening.ScreenStage;
import lore.platform.downloads.NewRecords;
import lore.platform.events.Delivery;
import lore.platform.events.Event;
import lore.platform.revisions.ServiceStages;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Hands the geo stages to the platform, with the downloads that they need, and hears of new ones. */
@Singleton
final class GeoService implements ServiceStages {
    private final MissingInputs missing;
    private final NewRecords newRecords;
    private final Delivery delivery;

    GeoService(MissingInputs missing, NewRecords newRecords, Delivery delivery) {
        this.missing = missing;
        this.newRecords = newRecords;
        this.delivery = delivery;
    }

    @Override
    public List<Stage> stages(Work work) {
        return switch (work.request().job()) {
            case Job.SCREEN -> List.of(new ScreenStage());
            case Job.NAMES -> List.of(new NamesStage());
            default -> GeoStages.all();
        };
    }

    @Override
    public RunRequest complete(Work work) {
        return missing.download(work);
    }

    @Incoming("downloads")
    @Blocking("downloads")
    void hear(ConsumerRecord<String, String> record) {
        delivery.deliver(record, Event.DownloadAvailable.class, event -> {
            GbifDownload download =
                    MissingInputs.describe(Settings.DEFAULTS.with(DownloadSettings.GBIF_DOI, event.download()));
            newRecords.addOnce(event.run(), download.key(), download.doi());
        });
    }
}
