package io.millrace.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A library's {@code api.txt}. One that has no API needs none. */
final class ApiFile {
    private static final String RECORD = "mvn -q test -pl compatibility -Dapi.record";

    private final Path file;

    ApiFile(Path library) {
        file = library.resolve("api.txt");
    }

    /** Fails unless the file describes {@code api}. When {@code recording}, it takes additions, but never a break. */
    void check(Api api, boolean recording) throws IOException {
        Api recorded = Api.parse(Files.exists(file) ? Files.readString(file) : "");
        List<String> breaks = api.breaksSince(recorded);
        List<String> additions = api.additionsSince(recorded);
        if (!breaks.isEmpty()) {
            throw new AssertionError("API BREAK: programs written against " + file + " may stop working."
                    + listed(breaks)
                    + (additions.isEmpty() ? "" : "These lines are new:" + listed(additions))
                    + "Keep the old form beside the new, and give a new method a body. Only for what was never"
                    + " released, or what no program can notice, edit the file by hand.");
        }
        if (additions.isEmpty()) {
            return;
        }
        if (!recording) {
            throw new AssertionError("API addition: nothing breaks, but " + file + " lacks these lines."
                    + listed(additions) + "If they are to be public for ever, run \"" + RECORD
                    + "\" and commit the file.");
        }
        Files.writeString(file, api.text());
    }

    private static String listed(List<String> lines) {
        return lines.stream().collect(Collectors.joining("\n  ", "\n  ", "\n"));
    }
}
