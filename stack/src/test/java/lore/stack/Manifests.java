package lore.stack;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import lore.core.storage.Json;
import org.yaml.snakeyaml.Yaml;

/** The variables that the Dockerfile, the Compose file and the overlays give a service. */
final class Manifests {
    static final Path ROOT = Path.of(System.getenv("LORE_ROOT"));

    private Manifests() {}

    static Map<String, String> ofImage() throws IOException {
        Map<String, String> variables = new TreeMap<>();
        Pattern.compile("(?m)^(?:ENV| {3}) (\\w+)=(\\S+)")
                .matcher(Files.readString(ROOT.resolve("Dockerfile")))
                .results()
                .forEach(found -> variables.put(found.group(1), found.group(2)));
        return variables;
    }

    static Map<String, String> ofCompose(String service) throws IOException {
        Map<String, String> variables = new TreeMap<>();
        yaml("docker-compose.yml")
                .at("/services/" + service + "/environment")
                .properties()
                .forEach(variable ->
                        variables.put(variable.getKey(), variable.getValue().asText()));
        return variables;
    }

    /** Names only, by service. Empty where there is no Kustomize that can render the overlay. */
    static Optional<Map<String, Set<String>>> ofOverlay(String overlay) throws IOException {
        Process render = new ProcessBuilder(
                        ROOT.resolve("scripts/kustomize").toString(),
                        ROOT.resolve("k8s/overlays/" + overlay).toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<JsonNode> resources = new ArrayList<>();
        new Yaml().loadAll(render.getInputStream()).forEach(one -> resources.add(Json.MAPPER.valueToTree(one)));
        if (render.onExit().join().exitValue() != 0) {
            return Optional.empty();
        }
        Map<String, JsonNode> data = new HashMap<>();
        resources.stream()
                .filter(one -> one.get("kind").asText().equals("ConfigMap"))
                .forEach(one -> data.put(one.at("/metadata/name").asText(), one.get("data")));
        Map<String, Set<String>> names = new TreeMap<>();
        for (JsonNode resource : resources) {
            if (resource.get("kind").asText().equals("Deployment")) {
                JsonNode container = resource.at("/spec/template/spec/containers/0");
                Set<String> own = new TreeSet<>();
                container
                        .get("env")
                        .forEach(variable -> own.add(variable.get("name").asText()));
                data.get(container.at("/envFrom/0/configMapRef/name").asText())
                        .fieldNames()
                        .forEachRemaining(own::add);
                names.put(resource.at("/metadata/name").asText().replace("-service", ""), own);
            }
        }
        return Optional.of(names);
    }

    static JsonNode yaml(String file) throws IOException {
        return Json.MAPPER.valueToTree(new Yaml().load(Files.readString(ROOT.resolve(file))));
    }
}
