package lore.cli.submit;

import java.net.URI;
import java.util.Optional;
import lore.cli.stack.LocalStack;
import lore.core.BadInputException;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Progress;

/** Which server a command speaks to. */
final class ServerAddress {
    static final Setting<URI> SERVER = Setting.of(
                    "server",
                    "Where viz-service is; the local stack unless given. Its token is read from LORE_TOKEN.",
                    "URL",
                    ServerAddress::address)
            .as(Setting.Role.LOCAL);

    private ServerAddress() {}

    static ApiClient client(Settings settings, Progress progress) {
        URI server = settings.find(SERVER)
                .or(() -> new LocalStack(System.getenv()).api())
                .orElseThrow(
                        () -> new BadInputException(
                                "The local stack is not running. Start it with lore stack up, or name a server with --server."));
        return new ApiClient(server, Optional.ofNullable(System.getenv("LORE_TOKEN")), progress);
    }

    private static URI address(String text) {
        if (!text.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?")
                || URI.create(text).getHost() == null) {
            throw new IllegalArgumentException("must be an address such as https://lore.example.org");
        }
        return URI.create(text);
    }
}
