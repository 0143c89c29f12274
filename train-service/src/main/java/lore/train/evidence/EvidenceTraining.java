package lore.train.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.evaluation.EvidenceSummary;
import lore.core.evaluation.Scores;
import lore.core.records.FeatureColumns;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.space.AzimuthalPlane;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.assigning.Ensemble;
import lore.model.evidence.Adoption;
import lore.model.evidence.Correction;
import lore.model.evidence.EvidenceModel;
import lore.model.evidence.MapPrior;
import lore.model.evidence.NameLikelihood;
import lore.model.evidence.Posterior;
import lore.model.evidence.TaxonClasses;
import lore.model.learning.Learner;
import lore.model.learning.Model;
import lore.model.learning.Variable;

/** Fits the evidence model on top of the maps' ensemble, and tests it on held-out identifications. */
public final class EvidenceTraining {
    /**
     * What training gives.
     *
     * @param confirmed the held-out probabilities of each confirmed site
     */
    public record Result(EvidenceModel model, Optional<EvidenceSummary> summary, List<ConfirmedSite> confirmed) {}

    /** A row of the records, its true taxon, and the probabilities by taxon that it had when held out. */
    public record ConfirmedSite(int row, int taxon, double[] probabilities) {}

    private static final int MOST_DATASETS_SHOWN = 12;

    private final Table records;
    private final List<String> taxa;
    private final Ensemble ensemble;
    private final IdentifiedLearners learners;
    private final boolean trustMaps;

    /** The ensemble must be {@link Ensemble#withoutNames}. */
    public EvidenceTraining(Table records, Ensemble ensemble, Map<String, Learner> learners, List<Variable> variables, Settings settings) {
        this.records = records;
        this.taxa = ensemble.taxa();
        this.ensemble = ensemble;
        // The name that a record is filed under would give away the answer.
        List<Variable> nameless = variables.stream().filter(variable -> variable.stream() != FeatureColumns.Stream.NAME).toList();
        this.learners = new IdentifiedLearners(learners, nameless, settings.get(RunSettings.SEED), RunSettings.workers(settings));
        this.trustMaps = settings.get(TrainSettings.TRUST_MAPS);
    }

    /** From some placed rows, of which there must be one. {@code unadopted} is the names' likelihood if no dataset used new ones. */
    public Result fit(int[] rows, NameLikelihood unadopted) {
        double[][] positions = Places.positions(records);
        int[] places = Rows.select(rows, Sites.of(Rows.select(positions[0], rows), Rows.select(positions[1], rows)).firstRows());
        AzimuthalPlane plane = AzimuthalPlane.around(Rows.select(positions[0], places), Rows.select(positions[1], places));
        MapPrior maps = MapPrior.fit(records, taxa, rows, plane.spreadKm());
        if (taxa.size() < 2 || Arrays.stream(rows).mapToObj(Observation.of(records, taxa)).allMatch(one -> one.taxon() < 0)) {
            double errorRate = HeldOutSite.errorRate(List.of(), new boolean[0], row -> 0);
            return new Result(new EvidenceModel(maps, List.of(), unadopted, errorRate, trustMaps, Map.of()), Optional.empty(), List.of());
        }

        List<Observation> observations = Observation.all(records, rows, taxa, plane, learners.seed());
        int[] observed = Observation.rows(observations);
        List<Posterior> trusting = trustingMaps(observed);
        CellFolds folds = new CellFolds(plane, learners.seed());
        ObservedSites sites = new ObservedSites(records, taxa, observations, maps.soften(records, observed, taxa, trusting).stream().map(Posterior::byMaps).toList(), folds);
        boolean[] keepers = sites.keepers();
        boolean renaming = Rows.where(keepers.length, taxon -> keepers[taxon]).length > 0
                && observations.stream().anyMatch(one -> one.kind() == Observation.Kind.NEW_NAME);
        NameLikelihood names = new NameLikelihood(renaming ? AdoptionFit.of(sites.names()) : Adoption.NONE, unadopted.byOldName(), unadopted.subspeciesOdds());
        
        List<CorrectionFit.Corrections> corrections = corrections(sites, names, renaming, plane);

        IntFunction<EvidenceModel> without = fold -> new EvidenceModel(maps, corrections.stream().map(fitted -> fitted.byFold().get(fold)).toList(), names, 0, trustMaps, Map.of());
        List<Posterior> heldOut = heldOut(observed, trusting, folds, without);
        List<HeldOutSite> tested = IntStream.range(0, observed.length).mapToObj(i -> new HeldOutSite(observations.get(i), heldOut.get(i))).toList();
        EvidenceModel model = new EvidenceModel(
                maps,
                corrections.stream().map(CorrectionFit.Corrections::whole).toList(),
                names,
                HeldOutSite.errorRate(tested, keepers, names.adoption().of(records)),
                trustMaps,
                heldOutNames(rows, folds, without));
        return new Result(model, Optional.of(summary(model, tested)), confirmed(tested));
    }

    /**
     * No record bears a new name of a taxon that kept the old one. So where names are being adopted, one correction
     * tells such taxa from the new ones by the share of old names, and another tells the new ones from each other.
     */
    private List<CorrectionFit.Corrections> corrections(ObservedSites sites, NameLikelihood names, boolean renaming, AzimuthalPlane plane) {
        CorrectionFit fit = new CorrectionFit(records, plane, learners, !RangeColumns.mappedTaxa(records).isEmpty());
        boolean[] keepers = renaming ? sites.keepers() : new boolean[taxa.size()];
        int[] kept = Rows.where(keepers.length, taxon -> keepers[taxon]);
        int[] others = Rows.where(keepers.length, taxon -> !keepers[taxon]);
        TaxonClasses keptOrNew = new TaxonClasses(IntStream.range(0, keepers.length).map(taxon -> keepers[taxon] ? Arrays.binarySearch(kept, taxon) : kept.length).toArray());
        TaxonClasses whichNew = new TaxonClasses(IntStream.range(0, keepers.length).map(taxon -> keepers[taxon] ? -1 : Arrays.binarySearch(others, taxon)).toArray());
        List<CorrectionFit.Corrections> corrections = new ArrayList<>();
        if (kept.length > 0) {
            corrections.add(fit.fit(keptOrNew, sites.among(keptOrNew, names, true)));
        }
        if (others.length > 1) {
            corrections.add(fit.fit(whichNew, sites.among(whichNew, names, false)));
        }
        return corrections;
    }

    private List<Posterior> trustingMaps(int[] rows) {
        return Posterior.trustingMaps(records, rows, ensemble, Model::predict, learners.workers());
    }

    /** Each row's posterior by the model that was fitted without its fold. */
    private List<Posterior> heldOut(int[] rows, List<Posterior> trusting, CellFolds folds, IntFunction<EvidenceModel> without) {
        int[] foldOf = Arrays.stream(rows).map(folds.of(records)).toArray();
        List<Posterior> posteriors = new ArrayList<>(trusting);
        for (int fold : Arrays.stream(foldOf).distinct().toArray()) {
            int[] own = Rows.where(rows.length, i -> foldOf[i] == fold);
            List<Posterior> found = without.apply(fold).infer(records, Rows.select(rows, own), taxa, Arrays.stream(own).mapToObj(trusting::get).toList(), Model::predict, learners.workers());
            IntStream.range(0, own.length).forEach(i -> posteriors.set(own[i], found.get(i)));
        }
        return posteriors;
    }

    /** See {@link EvidenceModel#heldOut}. */
    private Map<String, Integer> heldOutNames(int[] rows, CellFolds folds, IntFunction<EvidenceModel> without) {
        TextColumn confirmations = records.text(RangeColumns.CONFIRMED_TAXON);
        TextColumn oldNames = records.text(RecordColumns.SOURCE_NAME);
        int[] confirmed = Arrays.stream(rows).filter(row -> !confirmations.isEmpty(row) && !oldNames.isEmpty(row)).toArray();
        List<Posterior> posteriors = heldOut(confirmed, trustingMaps(confirmed), folds, without);
        Map<String, Integer> names = new TreeMap<>();
        for (int i = 0; i < confirmed.length; i++) {
            names.merge(records.text(RecordColumns.ID).text(confirmed[i]), posteriors.get(i).taxon(), Math::min);
        }
        return names;
    }

    private List<ConfirmedSite> confirmed(List<HeldOutSite> tested) {
        TextColumn oldNames = records.text(RecordColumns.SOURCE_NAME);
        return tested.stream()
                .filter(site -> site.observation().kind() == Observation.Kind.CONFIRMED)
                .map(site -> new ConfirmedSite(site.observation().row(), site.observation().taxon(),
                        oldNames.isEmpty(site.observation().row()) ? site.posterior().byPlace() : site.posterior().probabilities()))
                .toList();
    }

    private EvidenceSummary summary(EvidenceModel model, List<HeldOutSite> tested) {
        Correction last = model.corrections().get(model.corrections().size() - 1);
        Map<String, Double> weights = new LinkedHashMap<>();
 if (!RangeColumns.mappedTaxa(records).isEmpty()) { weights.put("range maps", last.mapWeight()); }
        IntStream.range(0, last.learners().size()).forEach(i -> weights.put(last.learners().get(i).name(), last.learnerWeights()[i]));
        List<HeldOutSite> named = tested.stream().filter(site -> site.observation().kind() == Observation.Kind.NEW_NAME).toList();
        long right = named.stream().filter(site -> Scores.likeliest(site.posterior().byPlace()) == site.observation().taxon()).count();
        return new EvidenceSummary(summaryOf(model.names().adoption()), weights, named.size(), (int) right);
    }

    private static List<EvidenceSummary.Dataset> summaryOf(Adoption adoption) {
        return adoption.rates().stream()
                .sorted(Comparator.comparingInt(rate -> -rate.oldNames() - rate.newNames()))
                .limit(MOST_DATASETS_SHOWN)
                .map(rate -> new EvidenceSummary.Dataset(
                        rate.group().dataset(),
                        switch (rate.group().period()) {
                            case ANY -> adoption.year() == 0 ? "" : "undated";
                            case BEFORE -> "before " + adoption.year();
                            case SINCE -> "since " + adoption.year();
                        },
                        rate.oldNames(),
                        rate.newNames(),
                        rate.rate()))
                .toList();
    }
}
