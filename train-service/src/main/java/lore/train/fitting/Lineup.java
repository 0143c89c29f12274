package lore.train.fitting;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.settings.NetworkSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.stage.Progress;
import lore.model.assigning.Neighbours;
import lore.model.assigning.Opinions;
import lore.model.assigning.RangeRule;
import lore.model.assigning.TrendSurface;
import lore.model.learning.Learner;
import lore.model.network.Architecture;
import lore.model.network.LoreNet;
import lore.model.network.Schedule;
import lore.model.trees.BoostedTrees;
import lore.model.trees.RandomForest;

/**
 * The models that the settings ask for, not yet fitted.
 *
 * @param rangeRule the range rule has a say, and is not only shown beside the others
 * @param published the network stands alone, and is trained on every record as the Python LORE's is
 */
record Lineup(boolean rangeRule, boolean published, List<Entry> entries) {
    /** Which sites a model is fitted to. */
    enum Diet {
        ALL,
/** A few thousand, most of them near a border. */
 THINNED
 }

    record Entry(String name, Learner learner, Diet diet) {}

 

    static Lineup of(Settings settings,  Progress progress) {
        EnumSet<TrainSettings.Member> asked = asked(settings);
        boolean published = isPublished(settings);
        
        List<Entry> entries = new ArrayList<>();
        for (TrainSettings.Member member : asked) {
            String name = Setting.spelling(member);
            switch (member) {
                case NEIGHBOURS -> entries.add(new Entry(name, (examples, seed) -> Neighbours.fit(examples), Diet.ALL));
                case LORENET ->
                    entries.add(new Entry(
                            name,
                            network(settings, published ? progress : Progress.SILENT),
                            published ? Diet.ALL : Diet.THINNED));
                case BOOSTED_TREES -> entries.add(new Entry(name, new BoostedTrees(30, 4, 0.3), Diet.THINNED));
                case RANDOM_FOREST -> entries.add(new Entry(name, new RandomForest(24, 9, 2), Diet.THINNED));
                case REGRESSION -> entries.add(new Entry(name, TrendSurface::fit, Diet.THINNED));
                case ENSEMBLE, RANGE_RULE -> {}
            }
        }
        
        return new Lineup(asked.contains(TrainSettings.Member.RANGE_RULE), published, entries);
    }

    static boolean isPublished(Settings settings) {
        return asked(settings).equals(Set.of(TrainSettings.Member.LORENET));
    }

    /** The range rule alone, the network alone and biomod2's rules are methods of their own, and take the maps at their word. */
    static boolean weighsEvidence(Settings settings) {
        return settings.get(TrainSettings.ENSEMBLE_RULE) == TrainSettings.Rule.STACKED
                && !isPublished(settings)
                && !asked(settings).equals(Set.of(TrainSettings.Member.RANGE_RULE));
    }

    Map<String, Learner> learners() {
        Map<String, Learner> learners = new LinkedHashMap<>();
        entries.forEach(entry -> learners.put(entry.name, entry.learner));
        return learners;
    }

    /** The range rule first, as in {@link Opinions}. */
    List<String> names() {
        return Stream.concat(Stream.of(RangeRule.NAME), entries.stream().map(Entry::name))
                .toList();
    }

    /** The maps and some fitted model both have a say. */
    boolean isMixed() {
        return rangeRule && !entries.isEmpty();
    }

    /** One fit takes all cores, and so long that only one fold is tried. */
    boolean isHeavy() {
        return entries.stream().anyMatch(entry -> entry.learner instanceof LoreNet network && network.usesAllCores());
    }

    private static EnumSet<TrainSettings.Member> asked(Settings settings) {
        List<TrainSettings.Member> asked = settings.get(TrainSettings.MODEL);
        return asked.contains(TrainSettings.Member.ENSEMBLE)
                ? EnumSet.allOf(TrainSettings.Member.class)
                : EnumSet.copyOf(asked);
    }

    private static LoreNet network(Settings settings, Progress progress) {
        Architecture sizes = isPublished(settings) ? Architecture.PUBLISHED : Architecture.COMPACT;
        Schedule schedule = isPublished(settings) ? Schedule.PUBLISHED : Schedule.SHORT;
        int patience = settings.find(NetworkSettings.PATIENCE).orElse(schedule.patience());
        return new LoreNet(
                new Architecture(
                        settings.find(NetworkSettings.HIDDEN_DIM).orElse(sizes.hiddenDim()),
                        settings.find(NetworkSettings.ENCODER_DEPTH).orElse(sizes.encoderDepth()),
                        settings.find(NetworkSettings.SOIL_ENCODER_DEPTH).orElse(sizes.soilDepth()),
                        settings.find(NetworkSettings.LC_ENCODER_DEPTH).orElse(sizes.landCoverDepth()),
                        settings.find(NetworkSettings.DECODER_DEPTH).orElse(sizes.decoderDepth()),
                        settings.find(NetworkSettings.EMBED_DIM).orElse(sizes.embedDim())),
                new Schedule(
                        settings.get(NetworkSettings.BATCH_SIZE),
                        settings.find(NetworkSettings.MAX_EPOCHS).orElse(schedule.maxEpochs()),
                        patience,
                        settings.find(NetworkSettings.LR).orElse(schedule.learningRate()),
                        settings.find(NetworkSettings.LR_PATIENCE).orElse(patience / 3),
                        settings.get(NetworkSettings.DROPOUT),
                        settings.get(NetworkSettings.VAL_FRAC)),
                settings.get(NetworkSettings.DEVICE),
                progress);
    }
}
