package lore.cli.demo;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import lore.core.Text;

/** Museum records of the voles, as a GBIF download would hold them. One museum of the three has taken up the new names. */
final class Surveys {
    private static final String HEADINGS =
            "gbifID datasetKey occurrenceID kingdom class order genus species scientificName verbatimScientificName countryCode locality occurrenceStatus decimalLatitude decimalLongitude coordinateUncertaintyInMeters eventDate basisOfRecord institutionCode catalogNumber license";
    private static final int RECORDS_PER_SITE = 3;
    private static final int SITES_PER_TRIP = 4;
    private static final int MUSEUMS = 3;
 /** The share of its drawers that the last museum has been through. */
 private static final double RENAMED = 0.9;

    private record Site(int cell, String position) {}

    private Surveys() {}

    static void write(Path occurrences, Path truth, int count, Landscape land, Voles voles, SplittableRandom random)
            throws IOException {
        List<Site> sites = sites(1 + count / RECORDS_PER_SITE, voles.inhabitedCells(), random);
        try (Writer records = Files.newBufferedWriter(occurrences);
                Writer names = Files.newBufferedWriter(truth)) {
            records.write(HEADINGS.replace(' ', '\t') + "\n");
            names.write("gbifID,true_taxon\n");
            for (int number = 1; number <= count; number++) {
                int index = random.nextInt(sites.size());
                Site site = sites.get(index);
                int museum = 1 + index % MUSEUMS;
                String date = LocalDate.ofYearDay(random.nextInt(1920, 2025), random.nextInt(60, 330))
                        .toString();
                String taxon = voles.caughtAt(site.cell, random);
 String name = museum == MUSEUMS && random.nextDouble() < RENAMED ? taxon : Voles.OLD_NAME;
 records.write(String.join(
                        "\t",
                        Integer.toString(number),
                        "00000000-0000-4000-8000-00000000000" + museum,
                        "urn:synthetic:" + number,
                        "Animalia\tMammalia\tRodentia\tExemplomys",
                        name, name, name,
                        land.countries[site.cell],
                        "Synthetic site " + index,
                        "PRESENT",
                        site.position,
                        random.nextInt(10) == 0 ? date.substring(0, 4) : date,
                        "PRESERVED_SPECIMEN",
                        "DEMO" + museum,
                        "M-" + number,
                        "CC0_1_0\n"));
                names.write(number + "," + taxon + "\n");
            }
        }
    }

    /** Collectors work a few neighbouring places on a trip. */
    private static List<Site> sites(int count, int[] inhabited, SplittableRandom random) {
        List<Site> sites = new ArrayList<>();
        while (sites.size() < count) {
            int camp = inhabited[random.nextInt(inhabited.length)];
            for (int stop = 0; stop < SITES_PER_TRIP; stop++) {
                int cell = camp + random.nextInt(-4, 5) + Landscape.COLUMNS * random.nextInt(-4, 5);
                if (Arrays.binarySearch(inhabited, cell) >= 0) {
                    sites.add(new Site(cell, position(cell, random)));
                }
            }
        }
        return sites;
    }

    /** Latitude, longitude and uncertainty, which is often missing and sometimes too large to use. */
    private static String position(int cell, SplittableRandom random) {
        return Text.format(
                "%.5f\t%.5f\t%s",
                Landscape.latitude(cell) + Landscape.STEP * random.nextDouble(-0.5, 0.5),
                Landscape.longitude(cell) + Landscape.STEP * random.nextDouble(-0.5, 0.5),
                random.nextInt(4) == 0 ? "" : 10 + Math.round(Math.exp(random.nextGaussian(6.8, 1.9))));
    }
}
