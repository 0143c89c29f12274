package lore.core.stage;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a stage did.
 *
 * @param fingerprint of all that it read
 * @param basis the same, without the records
 * @param inputs digests of what it read, by setting name or path
 * @param outputs digests of what it wrote, by path
 * @param skipped its outputs were kept from an earlier run
 */
public record StageReport(
        String stage,
        String fingerprint,
        String basis,
        Map<String, String> inputs,
        Map<String, String> outputs,
        Map<String, Long> counts,
        List<String> warnings,
        List<Citation> citations,
        long recordsProcessed,
        double seconds,
        boolean skipped) {

    public StageReport {
        // A stored report that lacks one of these is damaged, and must not be read as whole.
        Stream.of(stage, fingerprint, basis, inputs, outputs, counts, warnings, citations)
                .forEach(Objects::requireNonNull);
    }

    public StageReport asSkipped(double secondsToCheck) {
        return new StageReport(
                stage, fingerprint, basis, inputs, outputs, counts, warnings, citations, 0, secondsToCheck, true);
    }
}
