package lore.model.learning;

import java.util.List;
import lore.core.table.Table;

/** The mean of several fits of one learner. */
public record AveragedModel(List<Model> fits) implements Model {

    public static Model of(List<Model> fits) {
        return fits.size() == 1 ? fits.get(0) : new AveragedModel(fits);
    }

    @Override
    public double[][] predict(Table rows) {
        double[][] means = fits.get(0).predict(rows);
        for (int fit = 1; fit < fits.size(); fit++) {
            double[][] next = fits.get(fit).predict(rows);
            for (int row = 0; row < means.length; row++) {
                for (int k = 0; k < means[row].length; k++) {
                    means[row][k] += (next[row][k] - means[row][k]) / (fit + 1);
                }
            }
        }
        return means;
    }
}
