package io.millrace.internal.flink.host;

import io.millrace.internal.graph.Node;
import io.millrace.metrics.SubtaskMetrics;
import io.millrace.metrics.UserMetric;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.apache.flink.metrics.MetricGroup;

/** Shows the figures of a task's operators, and the metrics of their functions, as Flink's gauges. */
final class MetricsBridge {
    private static final long MAX_AGE_NANOS = 500_000_000;
    private static final Map<String, ToLongFunction<SubtaskMetrics>> FIGURES = Map.of(
            "recordsIn", SubtaskMetrics::recordsIn,
            "recordsOut", SubtaskMetrics::recordsOut,
            "lateRecords", SubtaskMetrics::lateRecords,
            "skippedRecords", SubtaskMetrics::skippedRecords,
            "watermark", SubtaskMetrics::watermark,
            "stateBytes", SubtaskMetrics::stateBytes,
            "timers", SubtaskMetrics::timers);

    private final Supplier<List<SubtaskMetrics>> reader;
    private final List<MetricGroup> groups = new ArrayList<>();
    /** By place in the chain: how many of its functions' metrics are registered. They only ever grow in number. */
    private final int[] registered;

    private List<SubtaskMetrics> latest;
    private long readNanos = System.nanoTime();

    /** {@code reader} gives the figures of each node of the chain. */
    MetricsBridge(MetricGroup parent, List<Node> chain, Supplier<List<SubtaskMetrics>> reader) {
        this.reader = reader;
        this.latest = reader.get();
        this.registered = new int[chain.size()];
        for (Node node : chain) {
            int place = groups.size();
            MetricGroup group = parent.addGroup("millrace", node.uid());
            groups.add(group);
            FIGURES.forEach((name, figure) -> group.gauge(name, () -> figure.applyAsLong(read(place))));
        }
    }

    /** Registers what the functions have added since the last call. */
    void addUserMetrics() {
        for (int place = 0; place < registered.length; place++) {
            List<UserMetric> all = read(place).userMetrics();
            for (; registered[place] < all.size(); registered[place]++) {
                add(place, registered[place], all.get(registered[place]));
            }
        }
    }

    private void add(int place, int number, UserMetric metric) {
        MetricGroup group = groups.get(place).addGroup("user");
        for (Map.Entry<String, String> variable : metric.variables().entrySet()) {
            group = group.addGroup(variable.getKey(), variable.getValue());
        }
        group.gauge(metric.name(), () -> {
            List<UserMetric> all = read(place).userMetrics();
            return number < all.size() ? all.get(number).value() : null;
        });
    }

    private synchronized SubtaskMetrics read(int place) {
        if (System.nanoTime() - readNanos > MAX_AGE_NANOS) {
            latest = reader.get();
            readNanos = System.nanoTime();
        }
        return latest.get(place);
    }
}
