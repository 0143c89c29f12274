package lore.gis.tables;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.ReadOptions;
import lore.core.input.TableFile;
import lore.core.input.TableReader;
import lore.core.table.Table;

/** The one way in for a user's table. Every column is text, and cells are as they were written. */
public final class TableFiles {
    private TableFiles() {}

    /** For a table that is of no use unless whole: a bad row is refused. */
    public static Table read(Path file) {
        TableFile read = open(file);
        if (!read.badRows().isEmpty()) {
            TableFile.BadRow row = read.badRows().get(0);
            throw new BadInputException(Text.format("%s, line %d cannot be read: %s.", file, row.line(), row.reason()));
        }
        return read.table();
    }

    /** The table with its line numbers, and the rows that had to be left out. Pass its warnings on to the user. */
    public static TableFile open(Path file) {
        return open(file, ReadOptions.DETECT);
    }

    static TableFile open(Path file, ReadOptions options) {
        if (!Files.exists(file)) {
            throw new BadInputException(file + " does not exist.");
        }
        try {
            return TableReader.read(file, options, LayerTables::read);
        } catch (java.nio.file.AccessDeniedException e) {
            throw new BadInputException(file + " may not be read by this user.", e);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage() + ".", e);
        }
    }
}
