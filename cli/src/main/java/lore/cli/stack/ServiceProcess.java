package lore.cli.stack;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** One replica of one of the five services: "feature", or "feature-2". */
final class ServiceProcess extends JavaServer {
    /** Java can name a file in any alphabet only under such a locale. */
    static final String UTF_8_LOCALE = System.getProperty("os.name", "").startsWith("Mac") ? "en_US.UTF-8" : "C.UTF-8";

    private final Function<StackPlan, Map<String, String>> shared;

    ServiceProcess(Installation installation, Path home, String name, Function<StackPlan, Map<String, String>> shared) {
        super(installation, home, name);
        this.shared = shared;
    }

    @Override
    public String address(StackPlan plan) {
        return "http://127.0.0.1:" + plan.port(name());
    }

    @Override
    public void start(StackPlan plan) throws IOException {
        Map<String, String> environment = new HashMap<>(shared.apply(plan));
        environment.put("LORE_HTTP_HOST", "127.0.0.1");
        environment.put("LORE_HTTP_PORT", Integer.toString(plan.port(name())));
        environment.put("LORE_SCRATCH", home.resolve("scratch/" + name()).toString());
        environment.put("LC_ALL", UTF_8_LOCALE);
        // GDAL would send its reads of the object store through a proxy, if one is set.
        environment.put("no_proxy", "127.0.0.1," + environment.getOrDefault("no_proxy", ""));
        List<String> arguments = new ArrayList<>(FOR_BULK_WORK);
        arguments.addAll(List.of(
                "-XX:MaxRAMPercentage=50", "-Djava.library.path=" + environment.getOrDefault("LORE_GDAL_JNI", "")));
        Stream.of(environment.getOrDefault("LORE_JAVA_OPTS", "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .forEach(arguments::add);
        arguments.addAll(List.of(
                "-jar", installation.application(name().split("-", -1)[0]).toString()));
        launch(arguments, environment);
    }

    @Override
    public boolean isReady(StackPlan plan) {
        try {
            var connection = (HttpURLConnection)
                    URI.create(address(plan) + "/q/health/ready").toURL().openConnection(Proxy.NO_PROXY);
            connection.setReadTimeout(10_000);
            try {
                return connection.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                connection.disconnect();
            }
        } catch (IOException e) {
            return false;
        }
    }
}
