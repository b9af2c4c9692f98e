package io.millrace.internal.flink.wire;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.JobSettings;
import io.millrace.internal.graph.Node;
import io.millrace.internal.graph.Work;
import io.millrace.internal.sinks.SinkNode;
import io.millrace.internal.sources.FedSource;
import io.millrace.io.PullSource;
import io.millrace.job.InvalidProgramException;
import io.millrace.job.JobExecutionException;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A job graph in the form that goes to the task managers, with all that must be decided once for the whole job. */
public final class Shipment implements Serializable {
    private static final long serialVersionUID = 1L;

    private final UUID id = UUID.randomUUID();
    private final String name;
    private final byte[] settings;
    private final byte[][] nodes;
    private final HashMap<Integer, EncodedValues> splitsBySource = new HashMap<>();
    private final HashMap<Integer, String> faultsBySource = new HashMap<>();

    /**
     * Packs the job, and has each pull source divide its input.
     *
     * @param restored whether it starts from a snapshot, so that a source may have no need of new splits
     * @throws InvalidProgramException naming every operator that cannot be sent
     */
    public Shipment(JobGraph graph, boolean restored) throws JobExecutionException {
        CodecRegistry codecs = new CodecRegistry(graph.settings().codecs());
        List<String> obstacles = new ArrayList<>();
        name = graph.name();
        settings = pack(graph.settings(), "A registered codec", codecs, obstacles);
        nodes = new byte[graph.nodes().size()][];
        for (Node node : graph.nodes()) {
            String culprit = "\"" + node.name() + "\" (operator " + node.number() + ")";
            String local = whyLocal(node);
            if (local != null) {
                obstacles.add(culprit + " " + local);
            } else {
                nodes[node.id()] = pack(node, culprit, codecs, obstacles);
            }
        }
        if (!obstacles.isEmpty()) {
            throw new InvalidProgramException(
                    "The job \"" + name + "\" cannot run on Flink.\n- " + String.join("\n- ", obstacles), null);
        }
        for (Node node : graph.nodes()) {
            if (node.work() instanceof Work.Pull<?, ?> pull) {
                divide(node, pull.source(), codecs, restored);
            }
        }
    }

    /** The same through all restarts, and different for each submission. */
    public UUID id() {
        return id;
    }

    public JobGraph open(ClassLoader classLoader) throws IOException {
        try {
            JobSettings all = (JobSettings) Freight.unpack(settings, new CodecRegistry(Map.of()), classLoader);
            CodecRegistry codecs = new CodecRegistry(all.codecs());
            List<Node> unpacked = new ArrayList<>();
            for (byte[] node : nodes) {
                unpacked.add((Node) Freight.unpack(node, codecs, classLoader));
            }
            return new JobGraph(name, List.copyOf(unpacked), all);
        } catch (ClassNotFoundException e) {
            throw new InvalidProgramException(
                    "The task managers lack the class " + e.getMessage()
                            + ". Compile it into a jar that is sent with the job.",
                    e);
        }
    }

    public List<?> splitsOf(Node source, CodecRegistry codecs, ClassLoader classLoader) {
        EncodedValues splits = splitsBySource.get(source.id());
        if (splits == null) {
            throw new InvalidProgramException(
                    "It has no saved splits, and none could be created when the job was" + " submitted: "
                            + faultsBySource.get(source.id()),
                    null);
        }
        return splits.decode(codecs, classLoader);
    }

    private void divide(Node node, PullSource<?, ?> source, CodecRegistry codecs, boolean restored)
            throws JobExecutionException {
        try {
            splitsBySource.put(node.id(), new EncodedValues(source.createSplits(node.parallelism()), codecs));
        } catch (Exception e) {
            if (!restored) {
                throw new JobExecutionException("Job \"" + name + "\" failed in \"" + node.name() + "\": " + e, e);
            }
            faultsBySource.put(node.id(), e.toString());
        }
    }

    private static @Nullable String whyLocal(Node node) {
        if (node.work() instanceof Work.Pull<?, ?> pull && pull.source() instanceof FedSource) {
            return "is a push source, which only this process can feed. Send its records to Kafka, and read that.";
        }
        return node.work() instanceof Work.Operate operate
                        && operate.factory() instanceof SinkNode<?> sink
                        && sink.attachment() != null
                ? Freight.LIVE_SINK
                : null;
    }

    private static byte[] pack(Object part, String culprit, CodecRegistry codecs, List<String> obstacles) {
        try {
            return Freight.pack(part, codecs);
        } catch (Freight.Local e) {
            obstacles.add(culprit + " " + e.getMessage());
        } catch (NotSerializableException e) {
            obstacles.add(culprit + " holds a " + e.getMessage() + ", which cannot be serialized. Create that object"
                    + " in the open() of a rich function, or make it Serializable.");
        } catch (IOException | RuntimeException e) {
            obstacles.add(culprit + " cannot be sent. " + e.getMessage());
        }
        return new byte[0];
    }
}
