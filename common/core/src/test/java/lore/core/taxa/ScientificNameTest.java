package lore.core.taxa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScientificNameTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Aus (Aus) bus L.                                | Aus bus               |
            Aus (aus) bus                                   | Aus bus               |
            Aus bus s.l.                                    | Aus bus               | s.l.
            Aus bus sensu lato                              | Aus bus               | s.l.
            Aus bus s. str.                                 | Aus bus               | s.str.
            Aus bus Müll. & Sm. subsp. cus                  | Aus bus cus           |
            Aus bus (L.) Hook. f. var. cus Sm.              | Aus bus cus           |
            Aus bus L. f.                                   | Aus bus               |
            Aus bus f. alba                                 | Aus bus alba          |
            Aus bus S.L. Welsh                              | Aus bus               |
            Aus bus de Vries & van der Hoeven, 1900         | Aus bus               |
            Aus bus d'Orbigny                               | Aus bus               |
            Aus bus(Wagner,1845)                            | Aus bus               |
            Peromyscus maniculatus gambelii (Baird, 1857)   | Peromyscus maniculatus gambelii |
            PEROMYSCUS MANICULATUS (WAGNER, 1845)           | Peromyscus maniculatus |
            PEROMYSCUS MANICULATUS GAMBELII                 | Peromyscus maniculatus gambelii |
            peromyscus maniculatus wagner, 1845             | Peromyscus maniculatus |
            Peromyscus Maniculatus                          | Peromyscus maniculatus |
            Peromyscus_maniculatus                          | Peromyscus maniculatus |
            Peromyscus Gloger, 1841                         | Peromyscus            |
            Quercus Linnaeus                                | Quercus               |
            Lamiaceae Vitex capitata Vahl                   | Vitex capitata        |
            FELIDAE Puma concolor                           | Puma concolor         |
            Felidae sp.                                     | Felidae               | sp.
            Felidae Fischer, 1817                           | Felidae               |
            Aus cf. bus                                     | Aus bus               | cf.
            Aus CF bus                                      | Aus bus               | cf.
            cf. Aus bus                                     | Aus bus               | cf.
            Aus aff.bus                                     | Aus bus               | aff.
            Aus sp. nr. bus                                 | Aus bus               | nr.
            Aus bus?                                        | Aus bus               | ?
            Aus sp2                                         | Aus                   | sp.
            Aus sp. yellow                                  | Aus                   | sp.
            Aus bus sp. nov.                                | Aus bus               | nov.
            Mentha ×piperita L.                             | Mentha piperita       |
            Aus bus x A. cus                                | Aus bus x Aus cus     |
            Aus bus L. × Dus cus Sm.                        | Aus bus x Dus cus     |
            Isoëtes mülleri                                 | Isoetes mulleri       |
            Capsella bursa-pastoris (L.) Medik.             | Capsella bursa-pastoris |
            <i>Aus bus</i> L.                               | Aus bus               |
            NA                                              |                       |
            12345                                           |                       |
            """)
    void cleans(String text, String canonical, String qualifier) {
        ScientificName name = ScientificName.parse(text);
        assertThat(name.canonical()).isEqualTo(Objects.toString(canonical, ""));
        assertThat(name.qualifier()).isEqualTo(Objects.toString(qualifier, ""));
    }

    @Test
    void keepsWhatItRemoves() {
        assertThat(ScientificName.parse("Aus × bus L. ssp. cus (Sm.) Hook."))
                .isEqualTo(new ScientificName("Aus", "bus", "cus", "subsp.", "", true, "", "(Sm.) Hook."));
    }

    @Test
    void aSelectionTakesInWhatLiesBelowIt() {
        TaxonSelection taxa =
                TaxonSelection.of(List.of("aus BUS", "Dus", "Eus fus gus", "Hus sp. 2", "Ius jus clade B"));
        assertThat(List.of(
                        "Aus bus L.",
                        "Aus_bus",
                        "AUS BUS CUS",
                        "Dus ius",
                        "Dus sp.",
                        "Eus fus var. gus",
                        "hus_sp._2",
                        "Ius jus clade b"))
                .allMatch(taxa::matches);
        assertThat(List.of("Aus", "Aus busa", "Eus fus", "Dusa ius", "", "Hus sp. 1", "Hus kus", "Ius jus clade A"))
                .noneMatch(taxa::matches);
        assertThat(taxa.unmatched(List.of("Aus bus", "Dus ius", "Hus sp. 2", "Ius jus clade B")))
                .containsExactly("Eus fus gus");
    }
}
