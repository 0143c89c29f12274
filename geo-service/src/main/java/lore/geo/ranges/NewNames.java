package lore.geo.ranges;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import lore.core.BadInputException;
import lore.core.input.CellText;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.taxa.ScientificName;
import lore.core.taxa.TaxonSelection;

/** Tells a name that only the new taxonomy has from the old names and their synonyms. */
final class NewNames {
    private NewNames() {}

    /** From any spelling to the new taxon that it names, or to empty text. */
    static UnaryOperator<String> of(Settings settings, Destinations destinations, UnaryOperator<String> acceptedName) {
        if (settings.get(GeoSettings.IGNORE_IDENTIFIED)) {
            if (settings.get(GeoSettings.INCLUDE_IDENTIFIED)) {
                throw new BadInputException("--include-identified and --ignore-identified contradict each other. Give one.");
            }
            return spelling -> "";
        }
        List<String> sources = settings.get(RunSettings.SOURCE_TAXA);
        TaxonSelection oldNames = TaxonSelection.of(sources);
        TaxonSelection asked = TaxonSelection.of(settings.get(RunSettings.DEST_TAXA));
        Set<String> oldSpecies = sources.stream().map(name -> ScientificName.parse(name).binomial()).collect(toSet());
        Set<String> acceptedOld = sources.stream().map(acceptedName).collect(toSet());
        return spelling -> {
            boolean oldSynonym = !asked.matches(spelling) && acceptedOld.contains(acceptedName.apply(spelling));
            return CellText.value(spelling).isEmpty() || oldNames.matches(spelling) || oldSynonym
                    ? ""
                    : destinations.find(spelling).filter(taxon -> !oldSpecies.contains(taxon)).orElse("");
        };
    }
}
