package io.millrace.internal.task;

import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.Node;
import io.millrace.internal.ring.Channel;
import io.millrace.internal.ring.Doorbell;
import java.util.ArrayList;
import java.util.List;

/** Stands for the rest of the job, to a task that is alone in its process. A runner works the far ends of its rings. */
public final class Border {
    final Doorbell bell;
    final Splits splits;
    private final List<Crossing> inbound = new ArrayList<>();
    private final List<Crossing> outbound = new ArrayList<>();

    /** {@code bell} rings when the task has written to a ring, or has made room in one. */
    public Border(Doorbell bell, Splits splits) {
        this.bell = bell;
        this.splits = splits;
    }

    /** The rings that the task reads, once it has been put together. */
    public List<Crossing> inbound() {
        return inbound;
    }

    /** The rings that the task writes, once it has been put together. */
    public List<Crossing> outbound() {
        return outbound;
    }

    /** The ring between one subtask of an edge's producer and one of its consumer. */
    public record Crossing(Edge edge, int producer, int consumer, Channel channel) {}

    /** Gives all the splits of a source, which must be the same in every process. */
    @FunctionalInterface
    public interface Splits {
        List<?> of(Node source) throws Exception;
    }
}
