package lore.model.network;

import ai.djl.ndarray.NDManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lore.core.BadInputException;
import lore.core.stage.Progress;
import lore.core.table.Rows;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Response;
import lore.model.learning.Scaling;
import lore.model.learning.Variable;

/**
 * Trains LORE's multi-stream network, stopping early and keeping the weights of the best epoch.
 *
 * @param device auto, cpu, cuda or mps
 */
public record LoreNet(Architecture architecture, Schedule schedule, String device, Progress progress)
        implements Learner {
    /** Below this width, a second thread costs more than it gains. */
    private static final int WIDTH_WORTH_THREADS = 256;

    /** Whether one fit keeps all cores busy. */
    public boolean usesAllCores() {
        return architecture.hiddenDim() >= WIDTH_WORTH_THREADS;
    }

    @Override
    public Network fit(Examples examples, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Response response = examples.response();
        double unit = unitOf(response);
        Response scaled = new Response(
                response.kind(),
                Arrays.stream(response.values()).map(value -> value / unit).toArray(),
                response.outputs());
        Scaling scaling = Scaling.fit(
                examples.table(),
                examples.variables().stream()
                        .sorted(Comparator.comparing(Variable::stream))
                        .toList());
        boolean[] held = holdOut(examples, random);
        int[] training = Rows.where(held.length, row -> !held[row]);
        int[] validation = training.length < held.length ? Rows.where(held.length, row -> held[row]) : training;
        ForwardPass pass = new ForwardPass(architecture, scaling, response.outputs());
        int threads = usesAllCores() ? Runtime.getRuntime().availableProcessors() : 1;

        try (NDManager memory = Torch.open(device, threads);
                Progress.Task task = progress.start("Training the network", schedule.maxEpochs(), "epochs")) {
            AdamTrainer trainer = new AdamTrainer(
                    memory,
                    pass,
                    scaling.encode(examples.table()),
                    new Examples(examples.table(), examples.variables(), scaled, examples.weights(), examples.groups()),
                    schedule,
                    random);
            Plateau plateau = new Plateau(schedule);
            List<Network.Epoch> log = new ArrayList<>();
            float[] best = trainer.parameters();
            while (log.size() < schedule.maxEpochs() && !plateau.exhausted()) {
                AdamTrainer.Result trained = trainer.train(training, plateau.rate());
                AdamTrainer.Result validated = trainer.validate(validation);
                if (!Double.isFinite(validated.loss())) {
                    throw new BadInputException("The network's loss ran away in training. Lower --lr.");
                }
                log.add(new Network.Epoch(trained.loss(), trained.accuracy(), validated.loss(), validated.accuracy()));
                if (plateau.observe(validated.loss())) {
                    best = trainer.parameters();
                }
                task.advance(1);
            }
            return new Network(
                    architecture, scaling, response.kind(), response.outputs(), unit, Network.pack(best), log);
        }
    }

    /** An abundance may be in any unit, but the network learns best near 1. */
    private static double unitOf(Response response) {
        double size = Arrays.stream(response.values()).map(Math::abs).average().orElse(0);
        return response.kind() == Response.Kind.ABUNDANCE && size > 0 ? size : 1;
    }

    /** Whole groups, up to the validation share of each class, so that no class is lost to training. */
    private boolean[] holdOut(Examples examples, SplittableRandom random) {
        Response response = examples.response();
        boolean[] held = new boolean[examples.size()];
        for (int k = 0; k < response.outputs(); k++) {
            int stratum = k;
            int[] rows = Rows.where(held.length, row -> response.outputs() == 1 || response.values()[row] == stratum);
            List<List<Integer>> groups = List.copyOf(Arrays.stream(rows)
                    .boxed()
                    .collect(Collectors.groupingBy(row -> examples.groups()[row], TreeMap::new, Collectors.toList()))
                    .values());
            long room = Math.round(rows.length * schedule.validationShare());
            for (int group : Rows.shuffled(Rows.all(groups.size()), random)) {
                if (groups.get(group).size() <= room) {
                    room -= groups.get(group).size();
                    groups.get(group).forEach(row -> held[row] = true);
                }
            }
        }
        return held;
    }
}
