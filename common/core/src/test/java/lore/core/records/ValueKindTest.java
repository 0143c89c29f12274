package lore.core.records;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ValueKindTest {
    @ParameterizedTest
    @EnumSource
    void noKindTakesDirectionsOrCoordinates(ValueKind kind) {
        assertThat(new String[] {
                    "Richardson Co., S. of Rulo, about 0.7 mi. from intersection with bridge",
                    "Nebraska, 3 km N Rulo",
                    "Malus ioensis near Rulo",
                    "behind the old mill",
                    "a 5 km al sur de Mendoza",
                    "behind_the_mill",
                    "40.044167, -95.426389",
                    "40,0442;-95,4264",
                    "site_40.0442_-95.4264",
                    "geo:40.044,-95.426",
                    "40°02'39\"N",
                    "400239N0952535W",
                    "15T 448540 4997000",
                    "15TUE9354033000",
                    "SU 387 148",
                    "2020-05-01 40.0442 -95.4264",
                    "https://example.org/?lat=40&lon=-95"
                })
                .noneMatch(kind::accepts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            IDENTIFIER       ~ CHAS:Herb:2021.10.31                               ~ trap 4 by the old mill
            IDENTIFIER       ~ https://doi.org/10.15468/dl.abc234                 ~ N40.04W95.42
            IDENTIFIER       ~ 3f20c7c3-c943-4743-b682-c12373e3b2d1               ~ Hwy 87
            IDENTIFIER       ~ BMNH 1947.2.21.47                                  ~ UTM 448540
            IDENTIFIER       ~ 20412M                                             ~ 200 m upstream
            PROPER_NAME      ~ NSW Dept of Planning, Industry and Environment     ~ J. Park, roadside at Rulo
            SCIENTIFIC_NAME  ~ Malus ioensis f. plena (Wood) Britt.               ~ Malus ioensis in the quarry
            SCIENTIFIC_NAME  ~ Malus ioënsis                                      ~ Malus ioensis plot 17
            SCIENTIFIC_NAME  ~ Mus (Mus) cf. spretus d'Orbigny & van Dam, 1883    ~ Mus spretus (under a log)
            SCIENTIFIC_NAME  ~ Aus bus x Aus cus                                  ~ 448540
            SCIENTIFIC_NAME  ~ ioensis                                            ~ on a south slope
            AUTHORSHIP       ~ (Alph. Wood) L.H. Bailey, 1901                     ~ Wood's back garden
            AUTHORSHIP       ~ A.St.-Hil.                                         ~ Hill 402
            NAME_PART        ~ novae-angliae                                      ~ Allerton Park
            REGION           ~ South carolina                                     ~ Allerton Park
            REGION           ~ QUEBEC                                             ~ Rulo
            REGION           ~ Provincia de Mendoza                               ~ Nebraska, Richardson Co.
            REGION           ~ Provence-Alpes-Côte-d'Azur                         ~ Richardson County
            REGION           ~ U.S.A.                                             ~ USA: Rulo
            REGION           ~ Estados Unidos                                     ~ 68431
            REGION           ~ US-NE                                              ~ Province
            DATE             ~ 2022-05-21T13:03:19.453Z                           ~ 1998 Rulo
            DATE             ~ 06/14/1998                                         ~ 40.044167
            DATE             ~ 14.VI.98                                           ~ -95.4264
            YEAR             ~ 1998.0                                             ~ 40.04
            MONTH            ~ June                                               ~ Rulo
            SMALL_NUMBER     ~ 12                                                 ~ 448540
            PROBABILITY      ~ 1.0E-4                                             ~ 40.04
            CONTROLLED_TERMS ~ PRESERVED_SPECIMEN                                 ~ planted at Rulo school
            CONTROLLED_TERMS ~ Isolectotype;Paratype                              ~ Holotype, Rulo
            LICENCE          ~ CC-BY-NC 4.0 (Int)                                 ~ CC-BY 4.0 (Rulo)
            LICENCE          ~ CC_BY_NC_4_0                                       ~ Permit for Allerton Park
            LICENCE          ~ https://creativecommons.org/licenses/by-sa/3.0/    ~ CC BY, Rulo
            """)
    void takesWhatItPromisesAndNoMore(ValueKind kind, String kept, String withheld) {
        assertThat(kind.accepts(kept)).as(kept).isTrue();
        assertThat(kind.accepts(withheld)).as(withheld).isFalse();
    }
}
