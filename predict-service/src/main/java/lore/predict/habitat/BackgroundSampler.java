package lore.predict.habitat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Numbers;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.gis.background.Background;
import lore.gis.background.BackgroundDesign;
import lore.gis.layers.RasterStack;
import lore.gis.tables.PointTable;
import lore.model.envelope.RangeEnvelope;
import lore.model.learning.Examples;
import lore.model.learning.Response;

/** Sets presences against background: drawn from the rasters, or chosen among points that the user has. */
final class BackgroundSampler {

    private static final double ENVELOPE_TAIL = 0.025;

    private final Predictors predictors;
    private final Settings options;
    private final StageRun run;
    private final Optional<Observations> given;

    /** By draw: the backgrounds that are the same for every species. */
    private final Map<Integer, Observations> shared = new HashMap<>();

    /** {@code records} are those of every species. */
    BackgroundSampler(Predictors predictors, PointTable records, Settings options, StageRun run) {
        this.predictors = predictors;
        this.options = options;
        this.run = run;
        List<String> sources = Stream.<Setting<?>>of(
                        HabitatOptions.BACKGROUND_FILE, BackgroundDesign.BIAS, HabitatOptions.TARGET_GROUP)
                .filter(setting -> setting.equals(HabitatOptions.TARGET_GROUP)
                        ? options.get(HabitatOptions.TARGET_GROUP)
                        : options.isGiven(setting))
                .map(Setting::flag)
                .toList();
        if (sources.size() > 1) {
            throw new BadInputException("Give only one of " + String.join(" and ", sources) + ".");
        }
        given = options.find(HabitatOptions.BACKGROUND_FILE)
                .map(file -> {
                    PointTable points =
                            TableSpellings.withColumns(PointTable.read(file, options, run::warn), predictors.names());
                    boolean placed = Arrays.stream(points.latitudes()).anyMatch(Double::isFinite);
                    return observed(points, placed ? predictors : predictors.preferring(points.table()));
                })
                .or(() -> options.get(HabitatOptions.TARGET_GROUP)
                        ? Optional.of(observed(sitesOf(records), predictors))
                        : Optional.empty());
    }

    /** The user said where the background comes from, so it is not the table's own rows. */
    static boolean hasSource(Settings options) {
        return options.isGiven(HabitatOptions.BACKGROUND_FILE)
                || options.isGiven(BackgroundDesign.BIAS)
                || options.get(HabitatOptions.TARGET_GROUP);
    }

    private Observations observed(PointTable points, Predictors source) {
        return Observations.ofBackground(points, source.at(points, run), run::warn);
    }

    private static PointTable sitesOf(PointTable records) {
        records.requirePositions(HabitatOptions.TARGET_GROUP.flag());
        Set<List<Double>> seen = new HashSet<>();
        return records.select(Rows.where(
                records.size(),
                row -> !Double.isNaN(records.latitudes()[row])
                        && seen.add(List.of(records.latitudes()[row], records.longitudes()[row]))));
    }

    /**
     * For each draw, the presences followed by a background. Rows may still have gaps.
     *
     * @param around the records that a hull or ring goes around
     */
    List<Observations> against(
            String subject, PointTable presences, double[] weights, Table values, PointTable around) {
        options.find(BackgroundDesign.BIAS).ifPresent(place -> warnOfNoEffort(place, presences));
        if (options.get(HabitatOptions.TARGET_GROUP)
                && sitesOf(presences).size() >= given.orElseThrow().size()) {
            throw new BadInputException("--target-group needs other species' records at other sites than those of "
                    + subject + ". Put them in the same table, and choose the species with --where or --by.");
        }
        given.filter(points -> options.isGiven(BackgroundDesign.BBOX))
                .ifPresent(
                        points -> run.progress().note("Background points outside the region of the map are left out."));
        Optional<RangeEnvelope.Fit> envelope = envelopeOf(values, options);
        boolean own = envelope.isPresent()
                || options.isGiven(BackgroundDesign.HULL_KM)
                || options.isGiven(BackgroundDesign.RING_KM);
        IntFunction<Observations> background = draw -> given.map(points ->
                        points.select(chosen(points, Rows.all(points.size()), around, envelope, draw, options)))
                .orElseGet(() -> drawn(around, envelope, draw));
        return IntStream.range(0, options.get(HabitatOptions.DRAWS))
                .mapToObj(draw -> Observations.ofPresences(
                        subject,
                        presences,
                        weights,
                        values,
                        own ? background.apply(draw) : shared.computeIfAbsent(draw, background::apply)))
                .toList();
    }

    /** For each draw, a table's presences with some of its own background rows. A box limits only the map. */
    static List<Observations> within(Observations rows, Settings options) {
        Observations presences = rows.select(rows.rowsWith(1));
        if (presences.size() == 0 || presences.size() == rows.size()) {
            return List.of(rows);
        }
        Optional<RangeEnvelope.Fit> envelope = envelopeOf(presences.examples().table(), options);
        return IntStream.range(0, options.get(HabitatOptions.DRAWS))
                .mapToObj(draw -> chosen(
                        rows,
                        rows.rowsWith(0),
                        presences.points(),
                        envelope,
                        draw,
                        options.without(BackgroundDesign.BBOX)))
                .map(background ->
                        rows.select(IntStream.concat(Arrays.stream(rows.rowsWith(1)), Arrays.stream(background))
                                .sorted()
                                .toArray()))
                .toList();
    }

    private static Optional<RangeEnvelope.Fit> envelopeOf(Table presences, Settings options) {
        if (!options.get(HabitatOptions.OUTSIDE_ENVELOPE)) {
            return Optional.empty();
        }
        Table whole = presences.select(presences.completeRows());
        Response present = new Response(Response.Kind.CLASSES, Vectors.filled(whole.size(), 1), 2);
        return Optional.of(new RangeEnvelope(ENVELOPE_TAIL).fit(Examples.of(whole, Variables.in(whole), present), 0));
    }

    /** All the candidates that are within the limits, unless the user said how many. */
    private static int[] chosen(
            Observations rows,
            int[] candidates,
            PointTable around,
            Optional<RangeEnvelope.Fit> envelope,
            int draw,
            Settings options) {
        IntPredicate allowed = BackgroundDesign.allows(
                        new Background(rows.points().latitudes(), rows.points().longitudes()), around, options)
                .and(envelope.map(fit -> fit.contains(rows.examples().table()).negate())
                        .orElse(row -> true));
        int[] left = Arrays.stream(candidates).filter(allowed).toArray();
        if (left.length == 0) {
            throw new BadInputException(
                    "No background point has every variable and lies within the limits that were given. Check their positions, or widen the limits.");
        }
        int count = options.isGiven(HabitatOptions.BACKGROUND_POINTS)
                ? options.get(HabitatOptions.BACKGROUND_POINTS)
                : left.length;
        if (count >= left.length && options.get(HabitatOptions.DRAWS) > 1) {
            throw new BadInputException(Text.format(
                    "Each of the --draws would take the same %s. Take fewer at a time with --background.",
                    Text.count(left.length, "background point")));
        }
        return Arrays.stream(Rows.shuffled(left, new SplittableRandom(seedOf(draw, options))))
                .limit(count)
                .sorted()
                .toArray();
    }

    /** Drawn from the first raster's valid cells, unless the options say otherwise. */
    private Observations drawn(PointTable around, Optional<RangeEnvelope.Fit> envelope, int draw) {
        if (!predictors.areAllRasters()) {
            throw new BadInputException(
                    "With no --response every row is a presence, and the background is drawn from rasters."
                            + " Give --rasters for every variable, or a --background-file, or name the column to predict with --response.");
        }
        Background drawn = BackgroundDesign.draw(
                Optional.of(predictors.stack().bands().get(0)),
                () -> around,
                envelope.map(fit -> points ->
                        fit.contains(predictors.at(tableOf(points), run)).negate()),
                options.get(HabitatOptions.BACKGROUND_POINTS),
                options.with(RunSettings.SEED, seedOf(draw, options)));
        return observed(tableOf(drawn), predictors);
    }

    /** The first draw or repeat has the user's own seed. The others are far from it, so that near seeds share none. */
    static int seedOf(int turn, Settings options) {
        int seed = options.get(RunSettings.SEED);
        return turn == 0 ? seed : new SplittableRandom(((long) turn << 32) + seed).nextInt(Integer.MAX_VALUE);
    }

    private static PointTable tableOf(Background points) {
        return new PointTable(Table.EMPTY, points.latitudes(), points.longitudes());
    }

    private void warnOfNoEffort(String bias, PointTable records) {
        RasterStack effort = new RasterStack(RasterStack.at(List.of(bias), options.get(FeatureSettings.NODATA))
                .bands()
                .subList(0, 1));
        TextColumn values = effort.sample(
                        records.latitudes(), records.longitudes(), false, run.workers(), run.progress())
                .text(effort.names().get(0));
        long unmatched = Arrays.stream(Numbers.column(values))
                .filter(value -> value == 0)
                .count();
        if (unmatched > 0) {
            run.warn(
                    "The --bias raster is 0 at " + Text.count(unmatched, "presence")
                            + ". No background is drawn in such places, so they may come out as highly suitable. Give them a small value.");
        }
    }
}
