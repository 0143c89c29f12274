package lore.model.learning;

import static lore.core.table.Vectors.dot;
import static lore.core.table.Vectors.plus;

import java.util.ArrayList;
import java.util.List;

/** Minimises a smooth function by limited-memory BFGS with a backtracking line search. */
public final class Lbfgs {
    /** Returns the value at a point, and adds the gradient there to an array of zeros. */
    public interface Objective {
        double evaluate(double[] point, double[] gradient);
    }

    private record Step(double[] moved, double[] turned, double curvature) {}

    private static final int MEMORY = 10;

    private Lbfgs() {}

    /** Stops when a step gains less than the tolerance, relative to the value. */
    public static double[] minimise(Objective objective, double[] start, int maxSteps, double tolerance) {
        double[] point = start;
        double[] gradient = new double[point.length];
        double value = objective.evaluate(point, gradient);
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < maxSteps && dot(gradient, gradient) > 1e-20; i++) {
            double[] direction = direction(gradient, steps);
            double slope = dot(direction, gradient);
            double[] next;
            double[] nextGradient;
            double nextValue;
            double length = 2;
            do {
                length /= 2;
                if (length < 1e-12) {
                    return point;
                }
                next = plus(point, -length, direction);
                nextGradient = new double[point.length];
                nextValue = objective.evaluate(next, nextGradient);
            } while (!(nextValue <= value - 1e-4 * length * slope));
            remember(steps, plus(next, -1, point), plus(nextGradient, -1, gradient));
            if (value - nextValue < tolerance * Math.abs(value)) {
                return next;
            }
            point = next;
            gradient = nextGradient;
            value = nextValue;
        }
        return point;
    }

    private static void remember(List<Step> steps, double[] moved, double[] turned) {
        double curvature = dot(moved, turned);
        if (curvature > 1e-18) {
            steps.add(new Step(moved, turned, curvature));
        }
        if (steps.size() > MEMORY) {
            steps.remove(0);
        }
    }

    /** The gradient times the inverse Hessian that the remembered steps imply. */
    private static double[] direction(double[] gradient, List<Step> steps) {
        double[] direction = gradient;
        double[] shares = new double[steps.size()];
        for (int i = steps.size() - 1; i >= 0; i--) {
            shares[i] = dot(steps.get(i).moved, direction) / steps.get(i).curvature;
            direction = plus(direction, -shares[i], steps.get(i).turned);
        }
        Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        double scale = last == null
                ? 1 / Math.max(1, Math.sqrt(dot(gradient, gradient)))
                : last.curvature / dot(last.turned, last.turned);
        direction = plus(new double[direction.length], scale, direction);
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            direction = plus(direction, shares[i] - dot(step.turned, direction) / step.curvature, step.moved);
        }
        return direction;
    }
}
