package io.millrace.internal.flink.client;

import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.flink.wire.LocalClasses;
import io.millrace.internal.flink.wire.Shipment;
import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.runner.UserClasses;
import io.millrace.internal.text.JobLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.TaskManagerOptions;
import org.jspecify.annotations.Nullable;

/** What a Flink inside this JVM is lent for one job, so that it runs the job as the embedded engine would. */
final class LocalLoans {
    private final JobGraph graph;
    private final Shipment shipment;
    private @Nullable Path checkpoints;

    LocalLoans(JobGraph graph, Shipment shipment) {
        this.graph = graph;
        this.shipment = shipment;
    }

    /** Returns the settings for Flink. */
    Configuration lend() throws IOException {
        Configuration settings = new Configuration().set(TaskManagerOptions.NUM_TASK_SLOTS, slots());
        Durability durability = graph.settings().durability();
        // Without a directory Flink limits state to a few megabytes.
        if (durability.enabled() && durability.directory() == null) {
            checkpoints = Files.createTempDirectory(
                    Files.createDirectories(graph.settings().tempDirectory()), "millrace-checkpoints-");
            settings.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, FlinkSettings.uriOf(checkpoints));
        }
        LocalClasses.lend(shipment, UserClasses.ofCaller());
        return settings;
    }

    /** Does nothing if nothing was lent. */
    void takeBack() {
        LocalClasses.takeBack(shipment);
        try {
            if (checkpoints != null) {
                DurableFiles.deleteTree(checkpoints);
            }
        } catch (IOException e) {
            JobLog.warn(graph.name(), "Its checkpoints could not be cleared up.", e);
        }
    }

    /** One more than the groups need, as Flink's own sink for collected results may be in none of them. */
    private int slots() {
        Map<String, Integer> slotsByGroup = new HashMap<>();
        graph.nodes().forEach(node -> slotsByGroup.merge(node.group(), node.parallelism(), Math::max));
        return slotsByGroup.values().stream().reduce(1, Integer::sum);
    }
}
