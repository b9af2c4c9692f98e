package io.millrace.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds each library, which is each module that the bom manages, to its {@code api.txt}. */
class RecordedApiTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    @TestFactory
    Stream<DynamicTest> everyLibraryHasTheApiThatIsRecorded() throws IOException {
        Map<Path, Api> apis = ApiReader.read(libraries());

        assertThat(apis).containsKeys(ROOT.resolve("core"), ROOT.resolve("integrations/files"));
        return apis.keySet().stream()
                .map(library -> dynamicTest(
                        ROOT.relativize(library).toString(),
                        () -> new ApiFile(library).check(apis.get(library), Boolean.getBoolean("api.record"))));
    }

    private static List<Path> libraries() throws IOException {
        String bom = Files.readString(ROOT.resolve("bom/pom.xml"));
        String managed = bom.substring(bom.indexOf("<dependencyManagement>"));
        return Pattern.compile("<module>(.*)</module>")
                .matcher(Files.readString(ROOT.resolve("pom.xml")))
                .results()
                .map(module -> ROOT.resolve(module.group(1)))
                .filter(module -> managed.contains("<artifactId>millrace-" + module.getFileName() + "<"))
                .toList();
    }
}
