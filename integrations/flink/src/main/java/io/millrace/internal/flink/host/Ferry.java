package io.millrace.internal.flink.host;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecException;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flink.wire.ParcelReader;
import io.millrace.internal.flink.wire.ParcelWriter;
import io.millrace.internal.flink.wire.Parcels;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.graph.Edge;
import io.millrace.internal.ring.ChannelWriter;
import io.millrace.internal.ring.RingInput;
import io.millrace.internal.task.Border;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Carries records between a task's rings and parcels. It runs on Flink's thread, and never waits for the task. */
final class Ferry {
    /** Of one ring in one turn, so that Flink's barriers and the other rings get theirs. */
    private static final int BATCHES_PER_TURN = 8;

    private static final int MAX_BATCH = 256;

    private final Map<Long, ChannelWriter<Object>> inbound = new HashMap<>();
    private final List<Outbound> outbound = new ArrayList<>();
    private final ParcelReader reader;
    private @Nullable ChannelWriter<Object> unloadingInto;

    /** {@code post} sends a parcel along an edge. */
    Ferry(Border border, CodecRegistry codecs, ClassLoader classLoader, BiConsumer<Edge, byte[]> post) {
        TaskGuard neverStopped = new TaskGuard();
        reader = new ParcelReader(codecs, classLoader);
        for (Border.Crossing ring : border.inbound()) {
            inbound.put(keyOf(ring.edge().id(), ring.producer()), ring.channel().writer(neverStopped));
        }
        for (Border.Crossing ring : border.outbound()) {
            Edge edge = ring.edge();
            ParcelWriter parcels = new ParcelWriter(
                    edge.id(), ring.producer(), ring.consumer(), codecs, parcel -> post.accept(edge, parcel));
            outbound.add(new Outbound(edge, RingInput.create(List.of(ring.channel()), parcels, neverStopped), parcels));
        }
    }

    /** Begins a parcel, which must be {@linkplain #unload unloaded} before the next. */
    void receive(byte[] parcel) {
        unloadingInto = requireNonNull(inbound.get(keyOf(Parcels.edgeOf(parcel), Parcels.producerOf(parcel))));
        reader.open(parcel);
    }

    /** Puts as much of the parcel into its ring as fits, and says whether that was all. */
    boolean unload() {
        ChannelWriter<Object> ring = requireNonNull(unloadingInto);
        while (reader.hasNext() && ring.hasRoom()) {
            reader.deliverNext(ring);
        }
        return !reader.hasNext();
    }

    Collection<ChannelWriter<Object>> inboundRings() {
        return inbound.values();
    }

    /** Sends some of what the task has written, up to its barriers, and says whether there was any. */
    boolean send() {
        boolean any = false;
        for (Outbound ring : outbound) {
            try {
                for (int batch = 0; batch < BATCHES_PER_TURN && ring.input.poll(MAX_BATCH); batch++) {
                    any = true;
                }
            } catch (CodecException e) {
                throw new Unsendable(ring.edge, e);
            }
            ring.parcels.flush();
        }
        return any;
    }

    /** Whether all has been sent that comes before the task's barriers, or before its end. */
    boolean isAtBarriers() {
        return outbound.stream().allMatch(ring -> ring.input.isAligned());
    }

    void passBarriers() {
        outbound.forEach(ring -> ring.input.passBarriers());
    }

    boolean hasSentAll() {
        return outbound.stream().allMatch(ring -> ring.input.hasEnded());
    }

    private static long keyOf(int edge, int producer) {
        return (long) edge << Integer.SIZE | producer;
    }

    private record Outbound(Edge edge, RingInput input, ParcelWriter parcels) {}

    /** A record has no codec, which it did not need within one JVM. */
    static final class Unsendable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final Edge edge;

        Unsendable(Edge edge, CodecException cause) {
            super("Its records cross the network, so they need a codec. " + cause.getMessage(), cause);
            this.edge = edge;
        }
    }
}
