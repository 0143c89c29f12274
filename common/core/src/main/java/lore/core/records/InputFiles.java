package lore.core.records;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lore.core.settings.Setting;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;

/** The files that a run's records, ranges and identifications were read from, for the report. */
public record InputFiles(List<Input> inputs) {
    public static final Artifact FILE = new Artifact("cache/inputs.json");

    /** The digest is the one in manifest.json. */
    public record Input(String flag, String name, String digest) {}

    public static InputFiles of(StageRun run, List<Setting<?>> settings) {
        List<Input> inputs = new ArrayList<>();
        for (Setting<?> setting : settings) {
            List<Path> files = run.settings().paths(setting);
            for (int i = 0; i < files.size(); i++) {
                inputs.add(new Input(setting.flag(), String.valueOf(files.get(i).getFileName()), run.digests(setting).get(i)));
            }
        }
        return new InputFiles(inputs);
    }
}
