package lore.cli;

import java.util.ArrayList;
import java.util.List;
import lore.core.Parallel;
import lore.gis.Gdal;
import lore.model.checkpoint.Checkpoint;
import lore.viz.drawing.Canvas;

/**
 * Loads libraries on a spare core before a stage waits for them. A fault is passed over, since it comes again when the
 * library is wanted.
 */
final class Preloading implements AutoCloseable {
    private final List<Parallel.Pending<Boolean>> started = new ArrayList<>();
    private boolean working;

    /** GDAL loads while the inputs are hashed. */
    Preloading() {
        start(Gdal::load);
    }

    /** The rest is worth loading only once some stage has work to do. */
    void workBegins() {
        if (!working) {
            working = true;
            start(() -> {
                Checkpoint.preload();
                Canvas.preload();
            });
        }
    }

    private void start(Runnable loading) {
        started.add(Parallel.start(() -> {
            loading.run();
            return true;
        }));
    }

    /** The process must not end while a native library is starting. */
    @Override
    public void close() {
        started.forEach(Parallel.Pending::await);
    }
}
