package lore.geo.download;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lore.core.Text;
import lore.core.input.Archive;
import lore.core.stage.Progress;
import lore.core.storage.WholeFiles;

/**
 * A file that has to be downloaded, and what to do with it.
 *
 * @param source what it is a part of, with the licence: "EarthEnv land cover (CC BY-NC 4.0)"
 * @param unpacksTo about how many times its own size it adds when unpacked; 0 when it is kept as it is
 */
record Wanted(String source, RemoteFile remote, Path folder, double unpacksTo, Transfer.Arrival arrival) {
    static Wanted asItIs(String source, RemoteFile remote, Path folder) {
        return new Wanted(source, remote, folder, 0, Transfer.moveTo(folder.resolve(remote.name())));
    }

    /** A zip, of which the named members go into the folder. */
    static Wanted members(
            String source, RemoteFile zip, Path folder, double unpacksTo, List<String> names, Progress progress) {
        return new Wanted(source, zip, folder, unpacksTo, file -> {
            try (Archive archive = Archive.trusted(file)) {
                for (String name : names) {
                    extract(archive, name, folder.resolve(name), progress);
                }
            }
        });
    }

    /** Writes a member whole or not at all, from whatever folder of the zip it lies in. */
    static void extract(Archive archive, String fileName, Path place, Progress progress) throws IOException {
        String member = archive.named(fileName);
        DiskSpace.require(Map.of(place, archive.size(member)));
        try {
            WholeFiles.write(place, draft -> {
                try (OutputStream out = Files.newOutputStream(draft)) {
                    archive.copy(member, out, progress);
                }
            });
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    /** States the sizes and checks the disks, and only then downloads. */
    static void fetchAll(List<Wanted> files, Http http) throws IOException {
        if (files.isEmpty()) {
            return;
        }
        http.progress().note("To download: " + amount(files));
        files.stream()
                .collect(groupingBy(Wanted::source, LinkedHashMap::new, Collectors.toList()))
                .forEach((source, some) -> http.progress().note("  " + source + ": " + amount(some)));
        Map<Path, Long> needs = new HashMap<>();
        files.forEach(file -> needs.merge(
                file.folder,
                file.transfer().bytesLeft() + (long) (file.unpacksTo * Math.max(0, file.remote.size())),
                Long::sum));
        DiskSpace.require(needs);
        for (int i = 0; i < files.size(); i++) {
            Wanted file = files.get(i);
            http.progress().note(Text.format("Downloading %s (%d of %d)", file.remote.name(), i + 1, files.size()));
            file.transfer().run(http, file.arrival);
        }
    }

    Transfer transfer() {
        return new Transfer(remote, folder);
    }

    private static String amount(List<Wanted> files) {
        return (files.stream().anyMatch(file -> file.remote.size() < 0) ? "at least " : "")
                + DiskSpace.size(files.stream()
                        .mapToLong(file -> file.transfer().bytesLeft())
                        .sum())
                + " in " + Text.count(files.size(), "file");
    }
}
