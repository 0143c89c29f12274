package lore.core.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs with which scripts/fuzz once broke a parser, in Base64 as Jazzer prints them. */
class FuzzFindingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"CgoCCgoKCgoKCgoKCgoKCgoKCgoKCgsK"})
    void tablesAreWholeOrRefused(String finding) {
        ParserFuzzing.dialect(Base64.getDecoder().decode(finding));
    }

    @ParameterizedTest
    @ValueSource(strings = {"MjAyMC0xMl0zMC8yMDIxLTAxLzAz"})
    void datesReadBack(String finding) {
        ParserFuzzing.date(new String(Base64.getDecoder().decode(finding), UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"QQAAAAAAAAAAlyBBLiBjdXM=", "bkEoKCguIEF1ACgoKFZbAAAGLhgAAAAoKBkAcw=="})
    void namesReadBack(String finding) {
        ParserFuzzing.name(new String(Base64.getDecoder().decode(finding), UTF_8));
    }
}
