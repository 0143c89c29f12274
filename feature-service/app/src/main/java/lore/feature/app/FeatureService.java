package lore.feature.app;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.List;
import lore.core.stage.Stage;
import lore.feature.FeatureStages;
import lore.platform.events.Delivery;
import lore.platform.events.Event;
import lore.platform.objects.RasterCopies;
import lore.platform.revisions.ServiceStages;
import lore.platform.revisions.Shares;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Hands the feature stages to the platform, and samples layers for other replicas. */
@Singleton
final class FeatureService implements ServiceStages {
    private final Shares shares;
    private final RasterCopies copies;
    private final Delivery delivery;

    FeatureService(Shares shares, RasterCopies copies, Delivery delivery) {
        this.copies = copies;
        this.shares = shares;
        this.delivery = delivery;
    }

    @Override
    public List<Stage> stages(Work work) {
        return FeatureStages.all(new SharedSampling(shares, copies, work));
    }

    @Incoming("shares")
    @Blocking("shares")
    void help(ConsumerRecord<String, String> record) {
        delivery.deliver(
                record,
                Event.SamplingRequested.class,
                event -> shares.help(event.share(), (task, sites) -> SharedSampling.help(task, sites, copies)));
    }
}
