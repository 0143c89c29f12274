package lore.cli;

import static java.util.stream.Collectors.joining;
import static lore.cli.EquatorStudy.ALBUS;
import static lore.cli.EquatorStudy.BREVIS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import lore.core.table.Rows;
import lore.core.table.Table;

/**
 * Records of the {@link EquatorStudy} whose true taxon is known: Aus albus, which kept the old name, lives west of a
 * border, and Aus brevis east of it. The maps put the border at 2°E.
 */
final class GeneratedSplit {
    /** Whether a record of Aus brevis bears that name. */
    interface Renaming {
        boolean test(Specimen specimen, double chance);
    }

    record Specimen(String id, double latitude, double longitude, String dataset, String taxon) {}

    final EquatorStudy study;
    final List<Specimen> specimens = new ArrayList<>();

    /** Each of eight datasets holds records from one degree of longitude, in the north or in the south. */
    GeneratedSplit(Path folder, int records, double border, Renaming renaming) {
        study = new EquatorStudy(folder);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < records; i++) {
            double latitude = Math.rint(random.nextDouble(-1, 1) * 1e4) / 1e4;
            double longitude = Math.rint(random.nextDouble(0.01, 3.99) * 1e4) / 1e4;
            Specimen specimen = new Specimen("r" + i, latitude, longitude, (latitude > 0 ? "north" : "south") + (int) longitude, longitude < border ? ALBUS : BREVIS);
            specimens.add(specimen);
            String name = renaming.test(specimen, random.nextDouble()) ? specimen.taxon : ALBUS;
            study.record(specimen.id, name, latitude, longitude, 100, specimen.dataset);
        }
    }

    /** A --confirmed file of some specimens. */
    Path confirmed(Predicate<Specimen> which) {
        return confirmed(which, Specimen::taxon);
    }

    Path confirmed(Predicate<Specimen> which, Function<Specimen, String> taxon) {
        return study.write("confirmed.csv", specimens.stream().filter(which).map(one -> one.id + "," + taxon.apply(one) + "\n").collect(joining("", "gbifID,taxon\n", "")));
    }

    /** The share of right names among the records that LORE had to name. */
    double accuracy(EquatorStudy.Result result) {
        Table table = result.table();
        int[] rows = Rows.where(table.size(), row -> table.text("gbifID").text(row).matches("r\\d+") && !table.text("disambiguation_method").text(row).equals("confirmed"));
        return Arrays.stream(rows).filter(row -> table.text("final_taxon").text(row).equals(truth(table.text("gbifID").text(row)))).count() / (double) rows.length;
    }

    private String truth(String id) {
        return specimens.get(Integer.parseInt(id.substring(1))).taxon;
    }
}
