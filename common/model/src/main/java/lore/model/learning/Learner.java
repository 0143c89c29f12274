package lore.model.learning;

/** A way of fitting a model. Thread safe; the same examples and seed give the same model. */
public interface Learner {
    Model fit(Examples examples, long seed);
}
