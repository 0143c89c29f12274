package lore.platform.revisions;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.api.RunRequest;
import lore.core.settings.GeoSettings;

/** A run's saved reviews. They are --confirmed tables that each new request takes over from the one before. */
public final class SavedReviews {
    private static final String FOLDER = "reviews/";
    private static final Pattern NAME = Pattern.compile(FOLDER + "review-\\w+\\.csv");

    private SavedReviews() {}

    /** What a table with this file name is called in a request. */
    public static String nameOf(Path table) {
        return FOLDER + table.getFileName();
    }

    /** Each one's digest by its name, oldest first. The map may be changed. */
    public static Map<String, String> in(RunRequest request) {
        Map<String, String> reviews = new LinkedHashMap<>();
        confirmed(request)
                .filter(NAME.asMatchPredicate())
                .filter(request.files()::containsKey)
                .forEach(
                        name -> reviews.put(name, requireNonNull(request.files().get(name))));
        return reviews;
    }

    /** With these reviews in place of its own. They come last, so that they overrule the user's other tables. */
    public static RunRequest with(RunRequest request, Map<String, String> reviews) {
        Set<String> own = in(request).keySet();
        List<String> tables = Stream.concat(
                        confirmed(request).filter(name -> !own.contains(name)), reviews.keySet().stream())
                .toList();
        Map<String, List<String>> settings = new TreeMap<>(request.settings());
        settings.compute(GeoSettings.CONFIRMED.name(), (name, old) -> tables.isEmpty() ? null : tables);
        Map<String, String> files = new TreeMap<>(request.files());
        files.keySet().removeAll(own);
        files.putAll(reviews);
        return new RunRequest(request.job(), settings, files);
    }

    /** With the earlier request's reviews added to any that it names itself. */
    static RunRequest carriedOver(RunRequest earlier, RunRequest request) {
        Map<String, String> saved = in(earlier);
        Map<String, String> reviews = in(request);
        reviews.keySet().removeAll(saved.keySet());
        reviews.putAll(saved);
        return with(request, reviews);
    }

    private static Stream<String> confirmed(RunRequest request) {
        return request.settings().getOrDefault(GeoSettings.CONFIRMED.name(), List.of()).stream();
    }
}
