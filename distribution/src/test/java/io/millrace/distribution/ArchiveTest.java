package io.millrace.distribution;

import static io.millrace.distribution.Archives.NAME;
import static io.millrace.distribution.Archives.unpack;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive to a read-only folder with spaces in its name, and uses it through a link, without Maven. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveTest {
    private static final String EXAMPLES = "examples/src/main/java/io/millrace/examples/";

    @TempDir
    static Path programs;

    private static Path home;
    private static List<Path> unpacked;

    @TempDir
    Path folder;

    @BeforeAll
    static void install() throws Exception {
        home = unpack("", Files.createDirectory(programs.resolve("my tools")));
        Outcome.of(programs, "chmod", "-R", "a-w", home).lines();
        unpacked = filesOf(home);
        Path bin = Files.createDirectory(programs.resolve("bin"));
        Files.createSymbolicLink(bin.resolve("millrace"), bin.relativize(home.resolve("millrace")));
        Files.writeString(bin.resolve("mvn"), "#!/bin/sh\nexit 1\n").toFile().setExecutable(true);
    }

    /** Permissions would not have stopped root. */
    @AfterAll
    static void nothingWasWrittenToIt() throws Exception {
        Outcome.of(programs, "chmod", "-R", "u+w", home).lines();
        assertThat(filesOf(home)).isEqualTo(unpacked);
    }

    @Test
    void itTellsItsVersionAndWhatItLacks() throws Exception {
        assertThat(millrace("--version").lines()).containsExactly(NAME.replaceFirst("-", " "));
        assertThat(millrace("bench").err()).contains("Run them in a checkout");
        assertThat(millrace("classpath", "columnar").err()).contains(NAME + "-columnar.tar.gz");
        assertThat(millrace("classpath", "flink").err()).contains(NAME + "-flink.tar.gz");
        assertThat(millrace("classpath", "core").err())
                .contains("There are: cassandra columnar dashboard files flink jdbc kafka micrometer.");
    }

    @Test
    void itRunsASourceFileAndVerifiesItsCheckpoints() throws Exception {
        assertThat(millrace("run", Samples.copy("Shop", folder), "saved").lines())
                .isEqualTo(Samples.SHOP_RESULTS);
        assertThat(millrace("checkpoint", "verify", "saved").lines()).isNotEmpty();
    }

    @Test
    void itWindowsAFile() throws Exception {
        Files.writeString(folder.resolve("my rides.csv"), "at,tip\n2025-06-02 08:10,1\n2025-06-02 08:40,2\n");

        assertThat(millrace("window", "my rides.csv", "--time", "at", "--tumble", "1h", "--sum", "tip")
                        .lines())
                .containsExactly(
                        "window_start,window_end,sum_tip", "2025-06-02T08:00:00+00:00,2025-06-02T09:00:00+00:00,3");
    }

    @Test
    void itWritesAndReplaysAJournal() throws Exception {
        Path job = Samples.copy("Receipts", folder);

        assertThat(millrace("run", job, "journal", "log").lines()).isEqualTo(Samples.RECEIPTS);
        assertThat(millrace("journal", "replay", "log", "--from", "1", job, "read", "log")
                        .lines())
                .containsExactly("2 paid");
    }

    @Test
    void aClasspathHasTheIntegrationsThatAreNamedAndEachJarOnce() throws Exception {
        assertThat(librariesOf()).contains("millrace-core", "slf4j-simple").doesNotContain("picocli", "kafka-clients");
        assertThat(librariesOf("kafka")).contains("kafka-clients", "zstd-jni").doesNotContain("java-driver-core");
        assertThat(librariesOf("files", "kafka", "cassandra", "jdbc", "micrometer", "dashboard"))
                .contains("fastcsv", "java-driver-core", "millrace-jdbc", "millrace-micrometer", "millrace-dashboard")
                .noneMatch(name -> name.matches("(hadoop|junit|assertj|kafka_|chronicle-analytics).*"));
    }

    @Test
    void theSecondArchiveAddsParquet() throws Exception {
        unpack("", folder);
        Path both = unpack("-columnar", folder);

        assertThat(run(both.resolve("millrace"), "run", both.resolve(EXAMPLES + "ParquetReadings.java"), "readings")
                        .lines())
                .hasSize(2)
                .allMatch(file -> file.endsWith(".parquet"));
    }

    @Test
    void theThirdArchiveRunsASourceFileOnFlink() throws Exception {
        unpack("", folder);
        Path both = unpack("-flink", folder);
        Path job = both.resolve(EXAMPLES + "ParallelPrimes.java");

        Outcome onFlink = Outcome.of(
                folder, "env", "MILLRACE_JAVA_OPTS=-Dmillrace.runner=flink", both.resolve("millrace"), "run", job);

        assertThat(onFlink.lines()).endsWith("9592");
    }

    private List<String> librariesOf(String... integrations) throws Exception {
        Object[] args =
                Stream.concat(Stream.of("classpath"), Stream.of(integrations)).toArray();
        List<Path> jars = Stream.of(millrace(args).lines().get(0).split(":"))
                .map(Path::of)
                .toList();
        assertThat(jars).allMatch(Path::isAbsolute).allMatch(Files::isRegularFile);
        assertThat(jars).extracting(Path::getFileName).doesNotHaveDuplicates();
        return jars.stream()
                .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
                .toList();
    }

    private Outcome millrace(Object... args) throws Exception {
        return run(programs.resolve("bin/millrace"), args);
    }

    private Outcome run(Path script, Object... args) throws Exception {
        Map<String, String> variables = Map.of(
                "PATH",
                programs.resolve("bin") + File.pathSeparator + System.getenv("PATH"),
                "MILLRACE_JAVA_OPTS",
                Outcome.QUICK_START);
        return Outcome.of(
                folder,
                variables,
                Stream.concat(Stream.of(script), Stream.of(args)).toArray());
    }

    private static List<Path> filesOf(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.sorted().toList();
        }
    }
}
