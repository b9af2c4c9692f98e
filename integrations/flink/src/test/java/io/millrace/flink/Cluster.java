package io.millrace.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.journal.JvmOptions;
import io.millrace.kafka.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A Flink session cluster of separate processes on loopback. They have Flink's jars and nothing of Millrace or of the
 * tests, so a job must bring its classes, as on a real cluster.
 */
final class Cluster implements AutoCloseable {
    static final int SLOTS_PER_TASK_MANAGER = 2;

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    final int restPort = freePort();

    private final Path home;
    private final List<String> flinkJars;
    private final List<Process> processes = new ArrayList<>();

    /** Starts the job manager. */
    Cluster(Path home) throws IOException {
        this.home = Files.createDirectories(home);
        // The pom has Maven list them.
        String dependencies =
                Files.readString(Path.of("target", "flink.classpath")).strip();
        this.flinkJars = new ArrayList<>(List.of(dependencies.split(File.pathSeparator)));
        classPath().filter(entry -> entry.contains("slf4j-simple")).forEach(flinkJars::add);
        String main = ClusterMain.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(home.resolve("main").resolve(main).getParent());
        try (InputStream code = ClusterMain.class.getResourceAsStream("/" + main)) {
            Files.copy(code, home.resolve("main").resolve(main));
        }
        Files.writeString(home.resolve("config.yaml"), configuration());
        fork(
                "jobmanager",
                "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint",
                "--configDir",
                home.toString());
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts a task manager with a disk of its own. */
    Process addTaskManager(String name) throws IOException {
        Path disk = Files.createDirectories(home.resolve(name));
        return fork(
                name,
                "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
                "--configDir",
                home.toString(),
                "-D",
                "io.tmp.dirs=" + disk);
    }

    /** Ends a task manager with SIGKILL, and takes its disk away. */
    void lose(Process taskManager, String name) throws IOException {
        Jvm.kill(taskManager);
        DurableFiles.deleteTree(home.resolve(name));
    }

    /** Runs the command {@code flink}, and returns what it printed. */
    String flink(String... args) throws Exception {
        String name = "client-" + processes.size();
        Process client = fork(name, "org.apache.flink.client.cli.CliFrontend", args);
        int status = client.waitFor();
        String output = Files.readString(home.resolve(name + ".log"));
        assertThat(status).as(output).isZero();
        return output;
    }

    String get(String path) throws InterruptedException {
        return get(restPort, path);
    }

    /** The answer of a REST API, or nothing while it is not up. */
    static String get(int port, String path) throws InterruptedException {
        return ask(port, path, HttpRequest.newBuilder());
    }

    static void post(int port, String path) throws InterruptedException {
        ask(port, path, HttpRequest.newBuilder().POST(HttpRequest.BodyPublishers.ofString("{}")));
    }

    /** The first group of the first match. */
    static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return found.group(1);
    }

    /** A job's jar as Flink takes it: this module's classes and its tests', with all that the cluster lacks in lib/. */
    Path packJob() throws IOException {
        Path jar = home.resolve("job.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            Set<String> names = new HashSet<>();
            for (Path entry : jobClassPath()) {
                try (Stream<Path> files = Files.walk(entry)) {
                    for (Path file : files.filter(Files::isRegularFile).toList()) {
                        String name = file.equals(entry)
                                ? "lib/" + file.getFileName()
                                : entry.relativize(file).toString().replace('\\', '/');
                        if (names.add(name)) {
                            out.putNextEntry(new ZipEntry(name));
                            Files.copy(file, out);
                        }
                    }
                }
            }
        }
        return jar;
    }

    /** The same job as jars without jars inside, for a client that is not Flink's command. */
    Path[] jobJars(Path packed) {
        return Stream.concat(Stream.of(packed), jobClassPath().stream().filter(Files::isRegularFile))
                .toArray(Path[]::new);
    }

    String logs() throws IOException {
        StringBuilder all = new StringBuilder();
        try (Stream<Path> files = Files.list(home)) {
            for (Path log : files.filter(file -> file.toString().endsWith(".log"))
                    .sorted()
                    .toList()) {
                all.append("\n--- ").append(log.getFileName()).append('\n').append(Jvm.tail(log));
            }
        }
        return all.toString();
    }

    @Override
    public void close() {
        processes.forEach(Jvm::kill);
    }

    private static String ask(int port, String path, HttpRequest.Builder request) throws InterruptedException {
        try {
            return HTTP.send(
                            request.uri(URI.create("http://127.0.0.1:" + port + path))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .body();
        } catch (IOException notUp) {
            return "";
        }
    }

    private List<Path> jobClassPath() {
        Pattern wanted = Pattern.compile(
                ".*[/\\\\](target[/\\\\](test-)?classes|(millrace|agrona|asm|disruptor|jctools|chronicle|affinity"
                        + "|posix|jna|jnr|jffi|compiler|kafka-clients|fastcsv|jackson-core)[^/\\\\]*\\.jar)");
        return classPath()
                .filter(entry -> wanted.matcher(entry).matches() && !flinkJars.contains(entry))
                .map(Path::of)
                .toList();
    }

    private static Stream<String> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator));
    }

    private Process fork(String name, String main, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx512m",
                "-Djava.io.tmpdir=" + home,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn"));
        // Flink's distribution gives this one to all its processes.
        command.add("--add-opens=java.base/java.util=ALL-UNNAMED");
        command.addAll(JvmOptions.REQUIRED);
        command.addAll(List.of(
                "-cp",
                home.resolve("main") + File.pathSeparator + String.join(File.pathSeparator, flinkJars),
                ClusterMain.class.getName(),
                main));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile());
        builder.environment().put("FLINK_CONF_DIR", home.toString());
        Process process = builder.start();
        processes.add(process);
        return process;
    }

    private String configuration() {
        return """
                jobmanager.rpc.address: 127.0.0.1
                jobmanager.rpc.port: %d
                jobmanager.bind-host: 127.0.0.1
                rest.address: 127.0.0.1
                rest.bind-address: 127.0.0.1
                rest.port: %d
                taskmanager.host: 127.0.0.1
                taskmanager.bind-host: 127.0.0.1
                taskmanager.numberOfTaskSlots: %d
                taskmanager.cpu.cores: 1
                taskmanager.memory.task.heap.size: 256m
                taskmanager.memory.task.off-heap.size: 0m
                taskmanager.memory.framework.heap.size: 128m
                taskmanager.memory.framework.off-heap.size: 128m
                taskmanager.memory.network.min: 128m
                taskmanager.memory.network.max: 128m
                taskmanager.memory.managed.size: 0m
                taskmanager.memory.jvm-metaspace.size: 256m
                taskmanager.memory.jvm-overhead.min: 192m
                taskmanager.memory.jvm-overhead.max: 192m
                heartbeat.interval: 500ms
                metrics.fetcher.update-interval: 200ms
                client.timeout: 120s
                """.formatted(freePort(), restPort, SLOTS_PER_TASK_MANAGER);
    }
}
