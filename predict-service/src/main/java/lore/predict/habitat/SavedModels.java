package lore.predict.habitat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.background.BackgroundDesign;
import lore.gis.layers.BandMatching;
import lore.model.learning.Variable;
import lore.model.storing.ModelJson;

/**
 * All that is needed to project a folder's models later, as {@code model.json}. It holds no record.
 *
 * @param bands where those of the variables that came from rasters were found
 * @param settings those of the fit that also hold for a projection, unless it is given others
 * @param subjects one, or a run's taxa
 * @param likelihoods one for each of a run's taxa; otherwise none
 * @param mapped the folder has maps of the present
 * @param folders with --by, in place of subjects: the subfolders that hold the models
 */
record SavedModels(
        int formatVersion,
        List<Variable> variables,
        List<BandMatching.Origin> bands,
        Map<String, List<String>> settings,
        List<HabitatModels> subjects,
        List<TaxonLikelihood> likelihoods,
        boolean mapped,
        List<String> folders) {

    static final String FILE = "model.json";

    private static final int FORMAT_VERSION = 1;
    private static final List<Setting<?>> KEPT =
            List.of(BackgroundDesign.BBOX, FeatureSettings.NODATA, HabitatOptions.MAX_CELLS);

    private record Header(int formatVersion) {}

    static SavedModels of(
            Predictors predictors,
            Settings options,
            List<HabitatModels> subjects,
            List<TaxonLikelihood> likelihoods,
            List<String> folders) {
        Map<String, List<String>> settings = new TreeMap<>();
        KEPT.stream()
                .filter(options::isGiven)
                .forEach(setting ->
                        settings.put(setting.name(), options.text(setting).orElseThrow()));
        return new SavedModels(
                FORMAT_VERSION,
                predictors.variables(),
                predictors.origins(),
                settings,
                subjects,
                likelihoods,
                predictors.areAllRasters(),
                folders);
    }

    static SavedModels read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    folder + " holds no " + FILE
                            + ". Give a folder that lore habitat wrote. If it is from a release that saved no models, fit them again.");
        }
        try {
            int version = ModelJson.read(file, Header.class).formatVersion;
            if (version > FORMAT_VERSION) {
                throw new BadInputException(Text.format(
                        "%s has format %d, and this LORE reads up to %d. Upgrade LORE.",
                        file, version, FORMAT_VERSION));
            }
            SavedModels saved = ModelJson.read(file, SavedModels.class);
            saved.requireSound();
            return saved;
        } catch (IOException e) {
            throw new BadInputException(
                    file + " is damaged, or is not from lore habitat. Copy it again, or fit the models again.", e);
        }
    }

    /** One row is predicted, so that parts which do not fit together show now. */
    private void requireSound() throws IOException {
        if (subjects.isEmpty() == folders.isEmpty() || !folders.stream().allMatch(HabitatFolder::isPlain)) {
            throw new IOException("It has no models, or names a folder that is not its own");
        }
        Table row = Table.EMPTY;
        for (Variable variable : variables) {
            row = row.with(
                    variable.name(), variable.categorical() ? TextColumn.of("0") : new Column.Floats(new float[1]));
        }
        try {
            for (HabitatModels models : subjects) {
                models.predict(row);
            }
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    boolean ofTaxa() {
        return !likelihoods.isEmpty();
    }

    Settings under(Settings options) {
        return Settings.parse(settings, KEPT).overriddenBy(options);
    }
}
