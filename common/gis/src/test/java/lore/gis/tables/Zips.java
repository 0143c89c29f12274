package lore.gis.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

final class Zips {
    private Zips() {}

    /** Each name is followed by its text, its bytes or a file. */
    static Path write(Path file, Object... namesAndContents) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < namesAndContents.length; i += 2) {
                zip.putNextEntry(new ZipEntry((String) namesAndContents[i]));
                Object content = namesAndContents[i + 1];
                zip.write(
                        content instanceof Path path
                                ? Files.readAllBytes(path)
                                : content instanceof byte[] bytes
                                        ? bytes
                                        : content.toString().getBytes(UTF_8));
            }
        }
        return file;
    }
}
