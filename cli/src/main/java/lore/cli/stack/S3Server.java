package lore.cli.stack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** S3Proxy over a folder. It stands where a deployment has MinIO, which no system packages. */
final class S3Server extends JavaServer {
    static final String NAME = "s3";
    static final String ACCESS_KEY = "lore";

    S3Server(Installation installation, Path home) {
        super(installation, home, NAME);
    }

    @Override
    public String address(StackPlan plan) {
        return "http://127.0.0.1:" + plan.port(NAME);
    }

    @Override
    public void start(StackPlan plan) throws IOException {
        Path buckets = home.resolve("s3/buckets");
        Files.createDirectories(buckets.resolve("lore/inbox"));
        Path settings = home.resolve("s3/s3proxy.properties");
        StackPlan.writePrivately(
                settings,
                properties(Map.of(
                        "s3proxy.endpoint", address(plan),
                        "s3proxy.authorization", "aws-v2-or-v4",
                        "s3proxy.identity", ACCESS_KEY,
                        "s3proxy.credential", plan.s3Secret(),
                        "s3proxy.v4-max-non-chunked-request-size", "134217728",
                        "jclouds.provider", "filesystem-nio2",
                        "jclouds.identity", "unused",
                        "jclouds.credential", "unused",
                        "jclouds.filesystem.basedir", buckets.toString())));
        List<String> arguments = new ArrayList<>(FOR_BULK_WORK);
        Collections.addAll(
                arguments,
                "-Xmx768m",
                "-DLOG_LEVEL=warn",
                "-jar",
                installation.s3Server().toString(),
                "--properties",
                settings.toString());
        launch(arguments, Map.of("LC_ALL", ServiceProcess.UTF_8_LOCALE));
    }
}
