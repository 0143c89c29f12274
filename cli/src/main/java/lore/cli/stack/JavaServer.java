package lore.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import lore.core.storage.Digests;
import lore.core.storage.WholeFiles;

/** A server that is a Java process. It outlives the command that starts it, and the terminal too. */
abstract class JavaServer implements Server {
    /**
     * For servers that handle the records. They share a few cores, so the optimising compiler is kept to the hotter
     * code, and to SHA at once. Their tables would outgrow a small heap by one full collection after another.
     */
    static final List<String> FOR_BULK_WORK = List.of(
            "-Xms192m",
            "-XX:NewSize=64m",
            "-XX:Tier3BackEdgeThreshold=5000",
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4MinInvocationThreshold=6000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=400000",
            "-XX:FreqInlineSize=60",
            "-XX:InlineSmallCode=600",
            "-XX:MaxInlineLevel=6",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=CompileThresholdScaling,sun.security.provider.*::*,0.02");

    final Installation installation;
    final Path home;
    private final String name;

    JavaServer(Installation installation, Path home, String name) {
        this.installation = installation;
        this.home = home;
        this.name = name;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Optional<ProcessHandle> process() {
        return Programs.process(pidFile(), mark());
    }

    @Override
    public final void stop() {
        process().ifPresent(ProcessHandle::destroy);
    }

    @Override
    public boolean isReady(StackPlan plan) {
        return Programs.listens(plan.port(name));
    }

    final void launch(List<String> arguments, Map<String, String> environment) throws IOException {
        List<String> command = new ArrayList<>();
        Programs.onPath("setsid").ifPresent(setsid -> command.add(setsid.toString()));
        command.addAll(java(arguments));
        ProcessBuilder builder = Programs.logged(command, log()).directory(home.toFile());
        builder.environment().putAll(environment);
        Process started = builder.start();
        WholeFiles.writeText(pidFile(), started.pid() + "\n");
        while (started.isAlive() && process().isEmpty()) {
            Programs.pause(); // until its command line can be seen
        }
    }

    final List<String> java(List<String> arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.concat(
                        Stream.of(java, mark(), "-XX:+UseSerialGC", "-Xms32m", "-Djava.awt.headless=true"),
                        arguments.stream())
                .toList();
    }

    final Path log() {
        return LocalStack.log(home, name);
    }

    private Path pidFile() {
        return home.resolve("pids/" + name);
    }

    private String mark() {
        return "-Dlore.stack=" + name + "@" + Digests.of(home.toString()).substring(0, 12);
    }

    /** In the form that {@link Properties} reads, whatever characters a path has. */
    static String properties(Map<String, String> values) throws IOException {
        Properties properties = new Properties();
        properties.putAll(values);
        var text = new ByteArrayOutputStream();
        properties.store(text, "Written by lore stack up.");
        return text.toString(UTF_8);
    }
}
