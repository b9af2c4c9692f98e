package io.millrace.internal.flink.wire;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lends a program's class loader to a Flink in the same JVM, which by itself sees only the class path. A program that
 * is run from its source file is not on that.
 */
public final class LocalClasses {
    private static final Map<UUID, ClassLoader> BY_SHIPMENT = new ConcurrentHashMap<>();

    private LocalClasses() {}

    public static void lend(Shipment shipment, ClassLoader program) {
        BY_SHIPMENT.put(shipment.id(), program);
    }

    public static void takeBack(Shipment shipment) {
        BY_SHIPMENT.remove(shipment.id());
    }

    /** The loader of a job's classes: the one that was lent, or else Flink's. */
    public static ClassLoader of(Shipment shipment, ClassLoader flinks) {
        return BY_SHIPMENT.getOrDefault(shipment.id(), flinks);
    }
}
