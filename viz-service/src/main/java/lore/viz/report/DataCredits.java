package lore.viz.report;

import java.util.List;
import java.util.stream.Stream;
import lore.core.settings.DownloadSettings;
import lore.core.settings.Settings;
import lore.core.stage.Citation;
import lore.core.storage.RasterFile;

/** Whom a run's records and standard rasters are owed to. Rasters are known by the names that their makers gave them. */
final class DataCredits {
    

    private record Source(String rasterName, Citation citation) {}

    private static final List<Source> RASTERS = List.of(
            new Source(
                    "wc2.1_",
                    new Citation(
                            "Fick SE, Hijmans RJ (2017) WorldClim 2: new 1-km spatial resolution climate surfaces for global land areas. International Journal of Climatology 37: 4302-4315.",
                            "See worldclim.org for its terms")),
            new Source(
                    "consensus_full_class_",
                    new Citation(
                            "Tuanmu M-N, Jetz W (2014) A global 1-km consensus land-cover product for biodiversity and ecosystem modelling. Global Ecology and Biogeography 23: 1031-1045.",
                            "CC BY-NC 4.0")),
            new Source(
                    "sol_grtgroup_usda",
                    new Citation(
                            "Hengl T, Nauman T (2018) Predicted USDA soil great groups at 250 m (probabilities). Zenodo. https://doi.org/10.5281/zenodo.3528062",
                            "See the Zenodo record")));

    private DataCredits() {}

    static List<Citation> of(Settings settings, List<RasterFile> rasters) {
        return Stream.concat(
                        settings.find(DownloadSettings.GBIF_DOI).stream()
                                .map(id -> new Citation(
                                        "GBIF.org. GBIF Occurrence Download. " + address(id),
                                        "As in each record's license column")),
                        RASTERS.stream()
                                .filter(source -> rasters.stream()
                                        .anyMatch(raster -> raster.name().contains(source.rasterName())))
                                .map(Source::citation))
                .toList();
    }

    static String address(String keyOrDoi) {
        return (keyOrDoi.startsWith("10.") ? "https://doi.org/" : "https://www.gbif.org/occurrence/download/")
                + keyOrDoi;
    }
}
