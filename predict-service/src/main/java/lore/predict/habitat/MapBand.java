package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import java.util.List;

/** A band of a map. One subject has a band for each of its models, and a run's taxa have one each, of the headline model. */
record MapBand(String name, HabitatModels models, String model) {

    static List<MapBand> all(SavedModels saved) {
        HabitatModels first = saved.subjects().get(0);
        return saved.ofTaxa()
                ? headlines(saved)
                : first.names().stream()
                        .map(name -> new MapBand(name, first, name))
                        .toList();
    }

    /** Named after their subjects. */
    static List<MapBand> headlines(SavedModels saved) {
        return saved.subjects().stream()
                .map(models ->
                        new MapBand(models.subject(), models, models.panel().headline()))
                .toList();
    }

    static List<MapBand> withCutoffs(SavedModels saved) {
        return all(saved).stream()
                .filter(band -> band.models.cutoffs().containsKey(band.model))
                .toList();
    }

    double cutoff() {
        return requireNonNull(models.cutoffs().get(model));
    }
}
