package lore.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KnownDigestsTest {
    // From sha256sum.
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private final List<Path> read = new ArrayList<>();

    @TempDir
    Path folder;

    private String digest(Path file) {
        KnownDigests known = new KnownDigests(folder.resolve("known.json"), path -> {
            read.add(path.getFileName());
            return Digests.ofInput(path);
        });
        String digest = known.of(file);
        known.save();
        return digest;
    }

    @Test
    void aFileIsReadAgainUnlessItIsSurelyTheSame() throws Exception {
        Path kept = Files.writeString(folder.resolve("kept.tif"), "abc");
        Path edited = Files.writeString(folder.resolve("edited.tif"), "xyz");
        Path placed = Files.writeString(folder.resolve("placed.tif"), "abc");
        Path side = Files.writeString(folder.resolve("placed.prj"), "WGS 84");
        assertThat(List.of(digest(kept), digest(kept))).containsOnly(ABC);
        assertThat(read).as("just written").hasSize(2);
        Thread.sleep(2100);

        assertThat(List.of(digest(kept), digest(kept))).containsOnly(ABC);
        assertThat(read).hasSize(3);

        String withSide = digest(placed);
        Files.delete(side);
        assertThat(digest(placed)).isEqualTo(ABC).isNotEqualTo(withSide);

        digest(edited);
        FileTime time = Files.getLastModifiedTime(edited);
        Files.setLastModifiedTime(Files.writeString(edited, "abc"), time);
        assertThat(digest(edited)).isEqualTo(ABC);

        for (String damaged : List.of("{\"dig", "null", "{}")) {
            Files.writeString(folder.resolve("known.json"), damaged);
            assertThat(digest(kept)).isEqualTo(ABC);
        }
    }
}
