package io.millrace.compatibility;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * A library's API: for each type, lines that a program may rely on. A line that goes is therefore a break. One that
 * comes is harmless, unless it is an abstract method, which is listed as such only where users would have to write it.
 */
record Api(SortedMap<String, List<String>> types) {
    static final String OPEN = "open to users' subtypes";

    private static final String HEADER = "# What programs may rely on. See \"Building\" in docs/architecture.md.\n";
    private static final String INDENT = "    ";

    static Api parse(String text) {
        SortedMap<String, List<String>> types = new TreeMap<>();
        List<String> lines = new ArrayList<>();
        for (String line : text.lines().toList()) {
            if (line.startsWith(INDENT)) {
                lines.add(line.strip());
            } else if (!line.isBlank() && !line.startsWith("#")) {
                lines = types.computeIfAbsent(line.strip(), type -> new ArrayList<>());
            }
        }
        return new Api(types);
    }

    String text() {
        StringBuilder text = new StringBuilder(HEADER);
        types.forEach((type, lines) -> {
            text.append('\n').append(type).append('\n');
            lines.forEach(line -> text.append(INDENT).append(line).append('\n'));
        });
        return text.toString();
    }

    List<String> breaksSince(Api recorded) {
        Stream<String> lost = recorded.linesWhere((type, line) -> !keeps(type, line));
        Stream<String> demanded = linesWhere((type, line) -> isNewDemand(recorded.linesOf(type), line));
        return Stream.concat(
                        lost.map(line -> "removed or changed: " + line),
                        demanded.map(line -> "missing from users' subtypes: " + line))
                .toList();
    }

    List<String> additionsSince(Api recorded) {
        return linesWhere((type, line) ->
                        !recorded.linesOf(type).contains(line) && !isNewDemand(recorded.linesOf(type), line))
                .toList();
    }

    /** A line is also kept by one that has only stopped being final or abstract. */
    private boolean keeps(String type, String line) {
        return Stream.of(
                        line,
                        line.replace(" final ", " "),
                        line.replace(" abstract ", " "),
                        line.replace(" abstract ", " default "))
                .anyMatch(linesOf(type)::contains);
    }

    private static boolean isNewDemand(List<String> recorded, String line) {
        return recorded.contains(OPEN) && !recorded.contains(line) && line.contains(" abstract ") && line.contains("(");
    }

    private List<String> linesOf(String type) {
        return types.getOrDefault(type, List.of());
    }

    private Stream<String> linesWhere(BiPredicate<String, String> test) {
        return types.entrySet().stream().flatMap(type -> linesWhere(type, test));
    }

    private static Stream<String> linesWhere(Map.Entry<String, List<String>> type, BiPredicate<String, String> test) {
        return type.getValue().stream()
                .filter(line -> test.test(type.getKey(), line))
                .map(line -> type.getKey() + ": " + line);
    }
}
