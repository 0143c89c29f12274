package lore.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void aProcessIsSeenWhileItChangesItsProgramAndNotOnceItHasEnded(@TempDir Path folder) throws IOException {
        List<String> command = new ArrayList<>(Collections.nCopies(200, "env"));
        Collections.addAll(command, "sh", "-c", "echo ready; read -r line", "our-mark");
        Process process = new ProcessBuilder(command).start();
        Path pidFile = Files.writeString(folder.resolve("pid"), process.pid() + "\n");

        try {
            do {
                assertThat(Programs.process(pidFile, "our-mark")).isPresent();
            } while (process.getInputStream().available() == 0);
            assertThat(Programs.process(pidFile, "another-mark")).isEmpty();
        } finally {
            process.destroyForcibly().onExit().join();
        }
        assertThat(Programs.process(pidFile, "our-mark")).isEmpty();
    }
}
