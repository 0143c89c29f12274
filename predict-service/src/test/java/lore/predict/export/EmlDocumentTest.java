package lore.predict.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import javax.xml.xpath.XPathFactory;
import lore.core.settings.DownloadSettings;
import lore.core.settings.ExportSettings;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.InputSource;

class EmlDocumentTest {
    private static final Settings DESCRIBED = Settings.DEFAULTS
            .with(ExportSettings.DATASET_TITLE, "Voles <b>&\u0001 100% mice")
            .with(ExportSettings.DATASET_CREATOR, "de la Peña, Ana <ana@example.org>", "Parks & Wildlife")
            .with(DownloadSettings.GBIF_DOI, "10.15468/dl.abc234");

    private final List<String> warnings = new ArrayList<>();

    private String eml(Settings settings, String... licences) {
        return new EmlDocument(settings, warnings::add).describe(TextColumn.of(licences), LocalDate.of(2026, 3, 1));
    }

    private static String at(String xml, String path) throws Exception {
        return XPathFactory.newInstance().newXPath().evaluate(path, new InputSource(new StringReader(xml)));
    }

    @Test
    void hasWhatTheProfileRequiresAndKeepsTextAsText() throws Exception {
        String eml = eml(DESCRIBED, "CC0_1_0");

        assertThat(at(eml, "concat(namespace-uri(/*), ' ', /*/@scope, ' ', //dataset/pubDate)"))
                .isEqualTo("https://eml.ecoinformatics.org/eml-2.2.0 system 2026-03-01");
        assertThat(at(eml, "//dataset/title")).isEqualTo("Voles <b>&  100% mice");
        assertThat(at(eml, "//creator[1]/individualName/surName")).isEqualTo("de la Peña");
        assertThat(at(eml, "//creator[2]/organizationName")).isEqualTo("Parks & Wildlife");
        assertThat(at(eml, "//contact/electronicMailAddress")).isEqualTo("ana@example.org");
        assertThat(at(eml(DESCRIBED.with(ExportSettings.DATASET_CONTACT, "Herbarium"), "CC0"), "//contact"))
                .isEqualTo("Herbarium");
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> DESCRIBED.with(ExportSettings.DATASET_CONTACT, "ana@example.org"))
                .hasMessageContaining("--dataset-contact must be a name");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            CC0_1_0|cc0|https://creativecommons.org/publicdomain/zero/1.0/ ; publicdomain/zero/1.0 ;
            CC_BY_4_0|CC0_1_0|CC-BY                                        ; licenses/by/4.0       ;
            CC0_1_0|CC_BY_NC_4_0|CC_BY_4_0                                 ; licenses/by-nc/4.0    ;
            CC0|http://creativecommons.org/licenses/by-nc/4.0/legalcode    ; licenses/by-nc/4.0    ;
            CC_BY_4_0||NA                                                  ; licenses/by/4.0       ; 2 records with no licence
            CC_BY_4_0|CC-BY-NC-SA|All rights reserved                      ;                       ; 2 records under other terms
            CC BY 3.0                                                      ;                       ; 1 record under other terms
            |                                                              ;                       ; GBIF will not index it
            """)
    void statesTheStrictestLicenceWhereGbifReadsIt(String licences, String link, String warning) throws Exception {
        String eml = eml(DESCRIBED, licences.split("\\|", -1));

        assertThat(at(eml, "//dataset/intellectualRights/para/ulink/@url"))
                .isEqualTo(link == null ? "" : "http://creativecommons.org/" + link + "/legalcode");
        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(given -> given.contains(warning));
    }

    @Test
    void theUsersLicenceFillsGapsAndLoosensNothing() {
        Settings licensed = DESCRIBED.with(ExportSettings.DATASET_LICENSE, "cc-by");

        assertThat(eml(licensed, "", "CC0_1_0")).contains("licenses/by/4.0");
        assertThat(eml(licensed, "", "CC_BY_NC_4_0")).contains("licenses/by-nc/4.0");
        assertThat(warnings).isEmpty();
    }

    /** The folder holds the three schemas of gbif/eml-profile, tdwg_dwc_text.xsd of tdwg/dwc, and W3C's xml.xsd. */
    @Test
    @EnabledIfEnvironmentVariable(named = "LORE_SCHEMAS", matches = ".+")
    void anArchiveFitsThePublishedSchemas(@TempDir Path folder) throws Exception {
        Table records = Table.EMPTY.with("occurrenceID", TextColumn.of("1")).with("license", TextColumn.of("CC0"));
        Path file = folder.resolve("dwca.zip");
        for (String eml : List.of(eml(DESCRIBED, "CC0"), eml(Settings.DEFAULTS, ""))) {
            new DarwinCoreArchive(records, eml).write(file);
            try (ZipFile zip = new ZipFile(file.toFile())) {
                validator("eml.xsd").validate(new StreamSource(zip.getInputStream(zip.getEntry("eml.xml"))));
                validator("tdwg_dwc_text.xsd").validate(new StreamSource(zip.getInputStream(zip.getEntry("meta.xml"))));
            }
            assertThatThrownBy(() -> validator("eml.xsd")
                            .validate(new StreamSource(new StringReader(eml.replace("scope=\"system\"", "")))))
                    .hasMessageContaining("scope");
        }
    }

    /** The schemas import each other by web address, and are all read from the folder instead. */
    private static Validator validator(String schema) throws Exception {
        Path folder = Path.of(System.getenv("LORE_SCHEMAS"));
        var inputs = (DOMImplementationLS)
                DocumentBuilderFactory.newInstance().newDocumentBuilder().getDOMImplementation();
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
        factory.setResourceResolver((type, namespace, publicId, address, base) -> {
            LSInput input = inputs.createLSInput();
            input.setSystemId(
                    folder.resolve(address.replaceFirst(".*/", "")).toUri().toString());
            return input;
        });
        return factory.newSchema(folder.resolve(schema).toFile()).newValidator();
    }
}
