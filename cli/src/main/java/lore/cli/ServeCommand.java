package lore.cli;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import lore.cli.serve.LocalServer;
import lore.core.api.Access;
import lore.core.api.RunRequest;
import lore.core.settings.DownloadSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.stage.Manifest;
import lore.core.stage.Stage;
import lore.core.stage.StageReport;
import lore.core.storage.Json;
import lore.core.storage.RunFolder;
import lore.core.storage.WholeFiles;
import lore.geo.names.NamesStage;
import lore.geo.screening.ScreenStage;

/** lore serve: the dashboard over local run folders. */
final class ServeCommand {
    private static final Setting<Integer> PORT = Setting.integer(
                    "port", "On 127.0.0.1; 0 takes any free one.", 0, 65_535)
            .orElse("8765");

    static final Command COMMAND = new Command(
            "serve",
            "Show, start and review local runs in a browser.",
            List.of(
                    SettingGroup.of(
                            "The server (set LORE_TOKEN on a shared machine)",
                            PORT,
                            RunSettings.OUTPUT_DIR,
                            RunSettings.WORKERS),
                    SettingGroup.of(
                            "For the runs that it starts",
                            DownloadSettings.GROUP.and(RunSettings.RASTER_DIR, ScreenSettings.REFERENCE_DIR).stream()
                                    .filter(setting -> setting.role() != Setting.Role.VALUE)
                                    .toArray(Setting<?>[]::new))),
            ServeCommand::run);

    private ServeCommand() {}

    private static void run(Settings settings, Terminal terminal) {
        System.setProperty("sun.net.httpserver.nodelay", "true"); // or each small answer waits 40 ms

        LocalServer server = new LocalServer(
                settings.get(PORT),
                Access.fromEnvironment(),
                settings.without(PORT),
                Map.of(
                        RunRequest.RUN,
                        LocalPipeline::run,
                        "screen",
                        alone(new ScreenStage()),
                        "names",
                        alone(new NamesStage())),
                terminal::note);
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        terminal.note(
                "Showing the runs in " + settings.get(RunSettings.OUTPUT_DIR).toAbsolutePath() + ". Ctrl-C stops.");
        terminal.print(server.address().toString());
        new CompletableFuture<Void>().join();
    }

    /** With a manifest, by which the dashboard knows a folder as a run. */
    private static BiConsumer<Settings, Terminal> alone(Stage stage) {
        return (settings, terminal) -> {
            try (RunFolder folder = RunFolder.open(RunSettings.runFolder(settings))) {
                terminal.begins(stage);
                StageReport report = SingleStage.run(stage, settings, folder, terminal);
                WholeFiles.writeText(folder.file(Manifest.FILE), Json.write(Manifest.of(settings, List.of(report))));
            }
        };
    }
}
