package io.millrace.internal.flink.client;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flink.host.ChainHost;
import io.millrace.internal.flink.host.Conductor;
import io.millrace.internal.flink.host.StateKeeper;
import io.millrace.internal.flink.wire.Parcels;
import io.millrace.internal.flink.wire.Shipment;
import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.Node;
import io.millrace.internal.graph.Routing;
import io.millrace.internal.plan.Chain;
import io.millrace.internal.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.Partitioner;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.OutputTag;

/** Builds the Flink job for a plan: a conductor, a host for each chain, and behind each host a keeper for each node. */
final class Translation {
    private static final TypeInformation<byte[]> PARCELS = PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;
    private static final OutputTag<byte[]> NOTHING = new OutputTag<>("keepers", PARCELS);

    private final Plan plan;
    private final Shipment shipment;
    private final Set<Integer> collected;
    private final DataStream<byte[]> greetings;
    private final Map<Integer, SingleOutputStreamOperator<byte[]>> hostsByChain = new HashMap<>();

    /** {@code collected} has the ids of the nodes whose input goes to the client. Each is a chain of its own. */
    @SuppressWarnings("deprecation") // See Conductor.
    Translation(StreamExecutionEnvironment flink, Plan plan, Shipment shipment, Set<Integer> collected) {
        this.plan = plan;
        this.shipment = shipment;
        this.collected = collected;
        int tasks = hosted().mapToInt(Chain::parallelism).sum();
        this.greetings = flink.addSource(new Conductor(shipment, tasks), "Millrace conductor", PARCELS)
                .uid(Conductor.UID)
                // So that it takes no slot of its own.
                .slotSharingGroup(plan.graph().nodes().get(0).group())
                .broadcast();
        hosted().forEach(this::host);
    }

    /** The parcels for a collected node. */
    DataStream<byte[]> parcelsFor(Node node) {
        return inputsOf(plan.chainOf(node)).stream().reduce(Translation::union).orElseThrow();
    }

    private Stream<Chain> hosted() {
        return plan.chains().stream()
                .filter(chain -> !collected.contains(chain.nodes().get(0).id()));
    }

    private void host(Chain chain) {
        Node head = chain.nodes().get(0);
        SingleOutputStreamOperator<byte[]> host = inputsOf(chain).stream()
                .reduce(greetings, Translation::union)
                .transform(chain.name(), PARCELS, new ChainHost.Factory(shipment, chain))
                .uid("millrace chain of " + head.uid());
        hostsByChain.put(chain.id(), place(host, head));
        for (Node node : chain.nodes()) {
            SingleOutputStreamOperator<byte[]> keeper = host.getSideOutput(NOTHING)
                    .forward()
                    .transform("State of " + node.name(), PARCELS, new StateKeeper(node.id()))
                    .uid("millrace " + node.uid());
            place(keeper, node);
        }
    }

    private SingleOutputStreamOperator<byte[]> place(SingleOutputStreamOperator<byte[]> operator, Node node) {
        return operator.setParallelism(node.parallelism())
                .setMaxParallelism(plan.graph().settings().keyGroups())
                .slotSharingGroup(node.group());
    }

    /** One stream from each chain that feeds this one. Only a chain's first node has inputs from others. */
    private List<DataStream<byte[]>> inputsOf(Chain chain) {
        Map<Integer, Boolean> forwardByProducer = new TreeMap<>();
        for (Edge edge : chain.nodes().get(0).inputs()) {
            int producer = plan.chainOf(plan.graph().producerOf(edge)).id();
            forwardByProducer.merge(producer, edge.routing() == Routing.Fixed.FORWARD, Boolean::logicalAnd);
        }
        List<DataStream<byte[]>> inputs = new ArrayList<>();
        forwardByProducer.forEach((producer, forward) -> {
            DataStream<byte[]> parcels =
                    requireNonNull(hostsByChain.get(producer)).getSideOutput(ChainHost.outputTo(chain));
            inputs.add(forward ? parcels.forward() : parcels.partitionCustom(new ToAddress(), new ToAddress()));
        });
        return inputs;
    }

    @SuppressWarnings("unchecked") // Flink's varargs.
    private static DataStream<byte[]> union(DataStream<byte[]> one, DataStream<byte[]> other) {
        return one.union(other);
    }

    /** The producer's own routing has chosen the subtask already. */
    private static final class ToAddress implements KeySelector<byte[], Integer>, Partitioner<Integer> {
        private static final long serialVersionUID = 1L;

        @Override
        public Integer getKey(byte[] parcel) {
            return Parcels.consumerOf(parcel);
        }

        @Override
        public int partition(Integer consumer, int subtasks) {
            return consumer;
        }
    }
}
