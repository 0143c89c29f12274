package lore.core.stage;

/** Where long work says how far it is. Thread safe. Any call may throw to cancel the work. */
public interface Progress {
    Progress SILENT = new Progress() {
        @Override
        public Task start(String what, long total, String unit) {
            return steps -> {};
        }

        @Override
        public void note(String message) {}
    };

    /**
     * Begins a piece of work.
     *
     * @param total how many steps there will be, or 0 when that is not known
     * @param unit what a step is, in the plural: "sites", "bytes"
     */
    Task start(String what, long total, String unit);

    /** Something that the user should see now. */
    void note(String message);

    /** One piece of work under way. */
    interface Task extends AutoCloseable {
        void advance(long steps);

        @Override
        default void close() {}
    }
}
