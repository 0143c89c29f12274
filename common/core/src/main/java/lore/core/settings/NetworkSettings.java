package lore.core.settings;

/** LoreNet's sizes and schedule. Help gives each default as "alone / in an ensemble". */
public final class NetworkSettings {
    public static final SettingGroup GROUP = new SettingGroup("The network (defaults: by itself / in an ensemble)");

    public static final Setting<Integer> HIDDEN_DIM =
            GROUP.add(Setting.integer("hidden-dim", "The width that all others follow from: 512 / 64.", 4, 4096));
    public static final Setting<Integer> ENCODER_DEPTH =
            GROUP.add(Setting.integer("encoder-depth", "Layers for the numeric, date and name streams: 3 / 1.", 1, 16));
    public static final Setting<Integer> SOIL_ENCODER_DEPTH =
            GROUP.add(Setting.integer("soil-encoder-depth", "Layers for soil: 4 / 1.", 1, 16));
    public static final Setting<Integer> LC_ENCODER_DEPTH =
            GROUP.add(Setting.integer("lc-encoder-depth", "Layers for land cover: 3 / 1.", 1, 16));
    public static final Setting<Integer> DECODER_DEPTH =
            GROUP.add(Setting.integer("decoder-depth", "Layers after the streams join: 3 / 1.", 1, 16));
    public static final Setting<Integer> EMBED_DIM =
            GROUP.add(Setting.integer("embed-dim", "The size of a name's embedding: 32 / 8.", 1, 1024));
    public static final Setting<Double> DROPOUT =
            GROUP.add(Setting.number("dropout", "The share of units dropped in training.", 0, 0.95)
                    .orElse("0.1"));
    public static final Setting<Integer> BATCH_SIZE =
            GROUP.add(Setting.integer("batch-size", "Records in a training step.", 1, 65_536)
                    .orElse("256"));
    public static final Setting<Integer> MAX_EPOCHS =
            GROUP.add(Setting.integer("max-epochs", "The most passes over the records: 500 / 60.", 1, 100_000));
    public static final Setting<Integer> PATIENCE = GROUP.add(
            Setting.integer("patience", "Epochs without a lower validation loss before stopping: 50 / 8.", 1, 100_000));
    public static final Setting<Double> LR =
            GROUP.add(Setting.number("lr", "The first learning rate: 0.0005 / 0.005.", 1e-9, 10));
    public static final Setting<Integer> LR_PATIENCE = GROUP.add(Setting.integer(
            "lr-patience", "Epochs without a gain before the rate halves: a third of --patience.", 0, 100_000));
    public static final Setting<Double> VAL_FRAC =
            GROUP.add(Setting.number("val-frac", "The share of training records that decides when to stop.", 0.01, 0.5)
                    .orElse("0.15"));
    public static final Setting<String> DEVICE =
            GROUP.add(Setting.choice("device", "Where the network runs.", "auto", "cpu", "cuda", "mps")
                    .orElse("auto")
                    .as(Setting.Role.LOCAL));

    private NetworkSettings() {}
}
