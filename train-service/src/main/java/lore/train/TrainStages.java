package lore.train;

import java.util.List;
import lore.core.stage.Stage;
import lore.train.fitting.TrainStage;

/** The stages of train-service, in order. */
public final class TrainStages {
    private TrainStages() {}

    public static List<Stage> all() {
        return List.of(new TrainStage());
    }
}
