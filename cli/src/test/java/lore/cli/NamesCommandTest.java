package lore.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import lore.core.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesCommandTest {
    private static final String MATCHED = "matched_names.csv";
    private static final String TAXA = """
            dwc:taxonID|dwc:parentNameUsageID|dwc:acceptedNameUsageID|dwc:taxonomicStatus|dwc:taxonRank|dwc:scientificName
            A|||accepted|kingdom|Animalia
            P|||accepted|kingdom|Plantae
            F|A||accepted|family|Cricetidae Fischer, 1817
            1|F||accepted|species|Peromyscus maniculatus (Wagner, 1845)
            2||1|synonym|species|Hesperomys maniculatus Wagner, 1845
            3||2|heterotypic synonym|species|Mus canadensis Kerr
            4||99|synonym|species|Mus perditus
            5|A||accepted|species|Morus alba Sm., 1900
            6|P||accepted|species|Morus alba L.
            7|F||accepted|species|Microtus californicus
            8|F||accepted|species|Microtus californicum
            9||7|synonym|species|Peromyscus maniculatus Other, 1900
            10||7|ambiguous synonym|species|Arvicola edax
            11||1|ambiguous synonym|species|Arvicola edax
            12|F||accepted|species|Mus caroli
            13||1|misapplied|species|Mus agrarius
            """.replace('|', '\t');

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Results names(List<String> names, Object... flags) throws IOException {
        Lore.succeed(
                "names",
                "--occurrences-file",
                file("in.csv", "scientificName\n" + String.join("\n", names)),
                "--output-dir",
                folder.resolve("out"),
                List.of(flags));
        return new Results(folder.resolve("out"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            PEROMYSCUS MANICULATUS              ; Peromyscus maniculatus ; accepted                                  ;
            Peromyscus maniculatus Other        ; Microtus californicus  ; accepted | replaceSynonym                 ;
            Peromyscus maniculatus gambelii     ; Peromyscus maniculatus ; accepted | speciesOnly                    ;
            Mus canadensis                      ; Peromyscus maniculatus ; accepted | replaceSynonym                 ;
            Peromsycus maniculatus              ; Peromyscus maniculatus ; accepted | wasMisspelled                  ; 0.95
            Esperomys maniculata                ;                        ; notFound                                  ;
            Esperomys maniculatis               ; Peromyscus maniculatus ; accepted | wasMisspelled | replaceSynonym ; 0.91
            Mus carolu                          ; Mus caroli             ; accepted | wasMisspelled                  ; 0.90
            Microtus californicur               ;                        ; multipleAccepted | wasMisspelled          ;
            Mus perditus                        ;                        ; synonym | noAcceptedName                  ;
            Mus agrarius                        ;                        ; synonym | noAcceptedName                  ;
            Arvicola edax                       ;                        ; synonym | multipleAccepted                ;
            Morus alba                          ;                        ; multipleAccepted                          ;
            Morus alba L.                       ; Morus alba             ; accepted                                  ;
            """)
    void matchesADarwinCoreChecklist(String name, String accepted, String notes, String similarity) throws IOException {
        Results out = names(List.of(name), "--checklist", file("Taxon.tsv", TAXA));
        assertThat(out.cells(MATCHED, "scientificName")).containsExactly(Objects.toString(accepted, ""));
        assertThat(out.cells(MATCHED, "notes")).containsExactly(notes);
        assertThat(out.cells(MATCHED, "distance")).containsExactly(Objects.toString(similarity, ""));
        assertThat(out.table("unresolved_names.csv").size()).isEqualTo(accepted == null ? 1 : 0);
    }

    @Test
    void aHigherTaxonTellsHomonymsApartAndTheClassificationIsAdded() throws IOException {
        Path taxa = file("Taxon.tsv", TAXA);
        List<String> names = List.of("Morus alba", "Mus canadensis", "Morus alba");
        assertThat(names(names, "--checklist", taxa).cells("unresolved_names.csv", "alternatives"))
                .containsExactly("Morus alba Sm., 1900 [Animalia] | Morus alba L. [Plantae]");
        Results out = names(names, "--checklist", taxa, "--higher-taxon", "animalia");
        assertThat(out.cells("records_with_names.csv", "accepted_id")).containsExactly("5", "1", "5");
        assertThat(out.cells(MATCHED, "family")).containsExactly("", "Cricetidae");
        assertThat(Lore.refusal(
                        "names",
                        "--occurrences-file",
                        folder.resolve("in.csv"),
                        "--output-dir",
                        out.folder(),
                        "--checklist",
                        taxa,
                        "--higher-taxon",
                        "Fungi"))
                .contains("no name in Fungi");
    }

    @Test
    void readsTheMammalDiversityDatabaseAndPlainTables() throws IOException {
        Path mammals = file("mdd.csv", """
                sciName,id,family,originalNameCombination,nominalNames,MSW3_sciName
                Aus_bus,1,Aidae,Mus bus,"bus (L., 1758)|cus Sm., 1900|dus Sm., 1901 [preoccupied]",Aus_ba
                """);
        Results out = names(List.of("Aus bus", "Mus bus", "Aus cus", "Aus ba", "Aus dus"), "--checklist", mammals);
        assertThat(out.cells(MATCHED, "family")).containsExactly("Aidae", "Aidae", "Aidae", "Aidae", "");
        Path plain = file("plain.csv", "Name;Accepted name\nAus bus;Aus cus\nAus cus;Aus dus L.\nAus eus;\n");
        assertThat(names(List.of("Aus bus", "Aus dus", "Aus eus"), "--checklist", plain)
                        .cells(MATCHED, "scientificName"))
                .containsExactly("Aus dus", "Aus dus", "Aus eus");
    }

    @Test
    void followsIdentifiersThatPandasSavedAsDecimals() throws IOException {
        Path taxa = file("taxa.csv", "taxonID,scientificName,acceptedNameUsageID\n1,Aus bus,\n2,Cus dus,1.0\n");
        assertThat(names(List.of("Cus dus"), "--checklist", taxa).cells(MATCHED, "scientificName"))
                .containsExactly("Aus bus");
    }

    @Test
    void withoutAChecklistNamesAreOnlyCleaned() throws IOException {
        Results out = names(List.of("Aus (Aus) bus L.", "Aus (aus) bus", "Aus bus s.l.", "Aus cf. bus"));
        assertThat(out.cells("clean_names.csv", "names_clean")).hasSize(4).containsOnly("Aus bus");
        assertThat(out.cells("clean_names.csv", "qualifier")).containsExactly("", "", "s.l.", "cf.");
        assertThat(out.cells("clean_names.csv", ".uncer_terms")).containsExactly("TRUE", "TRUE", "TRUE", "FALSE");
    }

    private static String usage(String name, String rank, String matchType, String kingdom) {
        return Text.format(
                "\"usage\":{\"key\":\"7\",\"canonicalName\":\"%s\",\"rank\":\"%s\",\"status\":\"ACCEPTED\"},"
                        + "\"classification\":[{\"name\":\"%s\",\"rank\":\"KINGDOM\"}],\"diagnostics\":{\"matchType\":\"%s\"}",
                name, rank, kingdom, matchType);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                     ; d7dddbf4-2cf0-4f39-9b2a-bb099caae36c ; the GBIF Backbone Taxonomy ; true
            backbone ; d7dddbf4-2cf0-4f39-9b2a-bb099caae36c ; the GBIF Backbone Taxonomy ; true
            COL      ; 7ddf754f-d193-4cc9-b351-99906754a03b ; the Catalogue of Life      ; false
            a-key    ; a-key                                ; the checklist a-key        ; false
            """)
    void saysWhichOfGbifsChecklistsItAsked(String given, String key, String title, boolean suggestsCol)
            throws IOException {
        try (DataServer gbif = new DataServer()) {
            gbif.route(
                    "/v2/species/match",
                    exchange -> DataServer.answer(
                                    exchange.getRequestURI().getQuery().endsWith("&checklistKey=" + key) ? 200 : 400,
                                    "{\"diagnostics\":{\"matchType\":\"NONE\"}}")
                            .handle(exchange));
            String said = Lore.succeed(
                            "names",
                            List.of("--occurrences-file", file("in.csv", "scientificName\nAus novus\n")),
                            List.of("--output-dir", folder.resolve("out"), "--reference-dir", folder.resolve("kept")),
                            List.of("--gbif-match", "--gbif-url", gbif.address()),
                            given == null ? List.of() : List.of("--gbif-checklist-key", given))
                    .err();

            assertThat(said).contains("against " + title);
            assertThat(said.contains("try --gbif-checklist-key col")).isEqualTo(suggestsCol);
            assertThat(folder.resolve("out/names_report.txt")).content().contains("Matched against " + title);
        }
    }

    @Test
    void asksGbifOnceForEachNameAndTakesNoDoubtfulAnswer() throws IOException {
        Map<String, String> answers = new LinkedHashMap<>();
        answers.put("Aus bus Müll. & Sm. subsp. cus", usage("Aus bus cus", "SUBSPECIES", "EXACT", "Plantae"));
        answers.put("Aus novus", usage("Animalia", "KINGDOM", "HIGHERRANK", "Animalia"));
        answers.put(
                "Morus alba",
                "\"diagnostics\":{\"matchType\":\"NONE\",\"confidence\":100,\"alternatives\":[{"
                        + usage("Morus alba", "SPECIES", "EXACT", "Plantae") + "},{"
                        + usage("Morus alba", "SPECIES", "EXACT", "Animalia") + "}]}");
        answers.put(
                "Mus canadensus",
                usage("Mus canadensis", "SPECIES", "VARIANT", "Animalia")
                        + ",\"synonym\":true,\"acceptedUsage\":{\"key\":\"8\",\"canonicalName\":\"Aus dus\",\"rank\":\"SPECIES\"}");
        try (DataServer gbif = new DataServer()) {
            gbif.first("/v2/species/match", DataServer.answer(429, "", "Retry-After", "0"));
            gbif.route("/v2/species/match", exchange -> {
                String name = URLDecoder.decode(
                        exchange.getRequestURI().getRawQuery().replaceFirst(".*scientificName=([^&]*).*", "$1"), UTF_8);
                DataServer.answer(answers.containsKey(name) ? 200 : 400, "{" + answers.get(name) + "}")
                        .handle(exchange);
            });
            List<Object> flags = List.of(
                    "--gbif-match", "--gbif-url", gbif.address(), "--reference-dir", folder.resolve("reference"));
            Results out = names(List.copyOf(answers.keySet()), flags.toArray());
            assertThat(out.cells(MATCHED, "notes"))
                    .containsExactly(
                            "accepted", "notFound", "multipleAccepted", "accepted | wasMisspelled | replaceSynonym");
            assertThat(out.cells(MATCHED, "taxonID")).containsExactly("GBIF:7", "", "", "GBIF:8");
            assertThat(out.cells(MATCHED, "alternatives")).contains("Morus alba [Plantae] | Morus alba [Animalia]");
            assertThat(out.folder().resolve("names_report.txt")).content().contains("add the author", "--higher-taxon");

            names(
                    List.of("Morus alba"),
                    Stream.concat(flags.stream(), Stream.of("--higher-taxon", "Plantae"))
                            .toArray());
            assertThat(out.cells(MATCHED, "kingdom")).containsExactly("Plantae");
            assertThat(gbif.requests).hasSize(1 + answers.size());
        }
    }
}
