package lore.core.settings;

import java.util.List;

/** The optional last stages of a run: habitat models and richness maps. */
public final class AfterSplitSettings {

    /** A way of learning a habitat. */
    public enum Algorithm {
        MAXENT,
        REGRESSION,
        SPLINES,
        TREE,
        FOREST,
        BOOSTED,
        NETWORK,
        ENVELOPE,
        MARS,
        FDA
    }

    public static final SettingGroup GROUP = new SettingGroup("After the split");

    public static final Setting<Boolean> HABITAT = GROUP.add(
            Setting.flag("habitat", "Model each new taxon's habitat, and map which taxon is likeliest where."));
    public static final Setting<List<Algorithm>> HABITAT_LEARNERS =
            GROUP.add(Setting.choice("habitat-learners", "The learners of the habitat models.", Algorithm.class)
                    .many()
                    .orElse("maxent"));
    public static final Setting<List<String>> HABITAT_VARIABLES = GROUP.add(Setting.text(
                    "habitat-variables",
                    "The rasters that they use, such as bio1; all but soil and land cover unless given.")
            .many()
            .orElse());
    public static final Setting<Boolean> RICHNESS = GROUP.add(Setting.flag(
            "richness", "Map richness and range rarity before and after the split, and measure each taxon's spread."));

    private AfterSplitSettings() {}
}
