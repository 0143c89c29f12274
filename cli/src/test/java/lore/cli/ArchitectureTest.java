package lore.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layout of docs/architecture.md, over all that a local run loads. */
class ArchitectureTest {
    private static final List<String> SERVICES =
            List.of("lore.geo..", "lore.feature..", "lore.train..", "lore.predict..", "lore.viz..");
    private static final JavaClasses LORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("lore");

    @Test
    void noServiceDependsOnAnother() {
        for (String service : SERVICES) {
            String[] others =
                    SERVICES.stream().filter(other -> !other.equals(service)).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(service)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(others)
                    .check(LORE);
        }
        slices().matching("lore.(*)..").should().beFreeOfCycles().check(LORE);
    }

    @Test
    void theScienceKnowsNothingOfThePlatform() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "lore.platform..",
                        "io.quarkus..",
                        "io.smallrye..",
                        "jakarta..",
                        "org.apache.kafka..",
                        "org.hibernate..",
                        "io.minio..",
                        "java.sql..")
                .check(LORE);
    }

    @Test
    void eachNativeLibraryHasOneDoor() {
        noClasses()
                .that()
                .resideOutsideOfPackage("lore.gis..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.gdal..")
                .check(LORE);
        noClasses()
                .that()
                .resideOutsideOfPackage("lore.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ai.djl..", "ml.dmlc..")
                .check(LORE);
    }

    @Test
    void packagesAreNamedForTheirJob() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..utils..", "..impl..", "..dto..")
                .check(LORE);
    }
}
