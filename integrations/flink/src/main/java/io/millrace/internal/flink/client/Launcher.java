package io.millrace.internal.flink.client;

import static java.util.Objects.requireNonNull;

import io.millrace.flink.FlinkRunner;
import io.millrace.internal.runner.ClusterRunner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.client.deployment.executors.RemoteExecutor;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;

/** The runner: a set of Flink's settings. */
public final class Launcher implements FlinkRunner, ClusterRunner {
    private static final String PROPERTY_PREFIX = "millrace.flink.";

    private final Map<String, String> settings;

    public Launcher() {
        this(Map.of());
    }

    private Launcher(Map<String, String> settings) {
        this.settings = settings;
    }

    public static Launcher remote(String host, int port, List<Path> jars) {
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException("A port must be from 1 to 65535, but is " + port + ".");
        }
        for (Path jar : jars) {
            if (!Files.isRegularFile(jar)) {
                throw new IllegalArgumentException("There is no jar " + jar.toAbsolutePath() + " to send to Flink.");
            }
        }
        Configuration remote = new Configuration()
                .set(DeploymentOptions.TARGET, RemoteExecutor.NAME)
                .set(RestOptions.ADDRESS, requireNonNull(host, "host"))
                .set(RestOptions.PORT, port)
                .set(
                        PipelineOptions.JARS,
                        jars.stream().map(jar -> jar.toUri().toString()).toList());
        return new Launcher(remote.toMap());
    }

    @Override
    public FlinkRunner with(String key, String value) {
        Map<String, String> more = new HashMap<>(settings);
        more.put(requireNonNull(key, "key"), requireNonNull(value, "value"));
        return new Launcher(more);
    }

    @Override
    public String name() {
        return "flink";
    }

    @Override
    public Submission begin() {
        Map<String, String> all = new HashMap<>();
        for (String property : System.getProperties().stringPropertyNames()) {
            if (property.startsWith(PROPERTY_PREFIX)) {
                all.put(property.substring(PROPERTY_PREFIX.length()), System.getProperty(property));
            }
        }
        all.putAll(settings);
        return new FlinkSubmission(Configuration.fromMap(all));
    }
}
