package lore.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.TableFiles;

/** The tables that a command wrote into a folder. */
record Results(Path folder) {
    Table table(String file) {
        return TableFiles.read(folder.resolve(file));
    }

    List<String> cells(String file, String column) {
        TextColumn cells = table(file).text(column);
        return IntStream.range(0, cells.size()).mapToObj(cells::text).toList();
    }
}
