package lore.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import lore.core.BadInputException;
import lore.core.api.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
    @Test
    void triesAgainOnlyWhatMayPass() {
        assertThat(Faults.isPassing(new UncheckedIOException(new IOException("reset"))))
                .isTrue();
        assertThat(Faults.isPassing(new Refusal(429, "full"))).isTrue();
        assertThat(Faults.isPassing(new BadInputException("damaged", new IOException("end of file"))))
                .isFalse();
        assertThat(Faults.isPassing(new IllegalStateException(new SQLException("deadlock", "40P01"))))
                .isTrue();
        assertThat(Faults.isPassing(new IllegalStateException(new SQLException("permission denied", "42501"))))
                .isFalse();
        assertThat(Faults.isPassing(new IndexOutOfBoundsException())).isFalse();
        assertThat(Faults.isPassing(new OutOfMemoryError())).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"08001, true", "08006, true", "57P01, true", "57P03, true", "23505, false", "42P01, false"})
    void tellsAnAbsentDatabaseFromAWrongStatement(String state, boolean away) {
        assertThat(Faults.isDatabaseAway(new IllegalStateException(new SQLException("", state))))
                .isEqualTo(away);
    }
}
