package lore.model.trees;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.learning.Model;
import lore.model.learning.Response;
import lore.model.learning.Scaling;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/**
 * Decision trees, fitted by XGBoost on one thread so that the result does not depend on the machine's cores.
 *
 * @param booster XGBoost's own UBJSON
 * @param classShares the trees' outputs are to be read as class shares: see {@link RandomForest}
 */
public record Trees(Scaling scaling, byte[] booster, boolean classShares) implements Model {
    private static final int BINS = 64;

    /** Unpacks and loads XGBoost's native library. */
    public static void preload() {
        try {
            new DMatrix(new float[1], 1, 1, Float.NaN).dispose();
        } catch (XGBoostError e) {
            throw new IllegalStateException("XGBoost could not be loaded: " + e.getMessage(), e);
        }
    }

    static Trees fit(Examples examples, Map<String, Object> parameters, int rounds, boolean classShares, long seed) {
        Scaling scaling = Scaling.fit(examples.table(), examples.variables());
        Map<String, Object> all =
                new TreeMap<>(Map.of("tree_method", "hist", "max_bin", BINS, "nthread", 1, "verbosity", 0));
        all.put("seed", Long.hashCode(seed) & Integer.MAX_VALUE);
        if (examples.response().kind() == Response.Kind.CLASSES) {
            all.put("num_class", examples.response().outputs());
        }
        all.putAll(parameters);
        try {
            DMatrix data = matrix(scaling, examples.table());
            try {
                data.setLabel(Vectors.toFloats(examples.response().values()));
                data.setWeight(aboutOne(examples.weights()));
                Booster fitted = XGBoost.train(data, all, rounds, Map.of(), null, null);
                try {
                    return new Trees(scaling, fitted.toByteArray("ubj"), classShares);
                } finally {
                    fitted.dispose();
                }
            } finally {
                data.dispose();
            }
        } catch (XGBoostError e) {
            throw new IllegalStateException("XGBoost could not fit the trees: " + e.getMessage(), e);
        }
    }

    @Override
    public double[][] predict(Table rows) {
        if (rows.size() == 0) {
            return new double[0][];
        }
        try {
            Booster loaded = XGBoost.loadModel(booster);
            DMatrix data = matrix(scaling, rows);
            try {
                loaded.setParam("nthread", 1);
                return Stream.of(loaded.predict(data, classShares))
                        .map(Vectors::toDoubles)
                        .map(outputs -> classShares ? RandomForest.sharesOf(outputs) : outputs)
                        .toArray(double[][]::new);
            } finally {
                data.dispose();
                loaded.dispose();
            }
        } catch (XGBoostError | IOException e) {
            throw new IllegalStateException("XGBoost could not use the stored trees: " + e.getMessage(), e);
        }
    }

    /** XGBoost refuses a matrix with no column, so one of zeros stands in when nothing varies. */
    private static DMatrix matrix(Scaling scaling, Table rows) throws XGBoostError {
        return scaling.width() == 0
                ? new DMatrix(new float[rows.size()], rows.size(), 1, Float.NaN)
                : new DMatrix(scaling.encode(rows), rows.size(), scaling.width(), Float.NaN);
    }

    /** With a mean of 1, so that a leaf's least weight is a number of rows. */
    private static float[] aboutOne(double[] weights) {
        double mean = Arrays.stream(weights).average().orElse(1);
        return Vectors.toFloats(
                Arrays.stream(weights).map(weight -> weight / mean).toArray());
    }
}
