package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Runs the lore command in this process, as a user would, and keeps what it printed. */
public record Lore(int status, String out, String err) {
    /** A path or a number is taken by its text, and a list as several arguments. */
    static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument ->
                        argument instanceof List<?> list ? words(list.toArray()).stream() : Stream.of(argument))
                .map(String::valueOf)
                .toList();
    }

    public static Lore run(Object... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        String[] words = words(arguments).toArray(String[]::new);
        int status = new Main(
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8))
                .run(words);
        return new Lore(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public static Lore succeed(Object... arguments) {
        Lore result = run(arguments);
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    /** The message of a command that is refused as bad input. */
    public static String refusal(Object... arguments) {
        Lore result = run(arguments);
        assertThat(result.status()).as(result.err()).isEqualTo(2);
        assertThat(result.err()).doesNotContain("\tat ");
        return result.err();
    }
}
