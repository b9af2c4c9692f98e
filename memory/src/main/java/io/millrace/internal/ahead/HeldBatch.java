package io.millrace.internal.ahead;

import io.millrace.functions.MapFunction;
import io.millrace.internal.codec.Stash;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.fusion.Fused;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyBatch;
import io.millrace.internal.keys.KeyReader;
import io.millrace.time.TimestampAssigner;
import java.util.List;

/**
 * The records that wait in a {@link LookAhead}, and two fused loops over their slots: one reads their keys, and the
 * other runs the operator.
 */
final class HeldBatch<T> {
    static final int CAPACITY = 128;

    /** Each real watermark is larger than the one before, so none has this value. */
    private static final long NO_WATERMARK = Long.MIN_VALUE;

    final Stash records;
    private final long[] timestamps = new long[CAPACITY];
    private final long[] watermarksAfter = new long[CAPACITY];
    private final KeyBatch keys;
    private final Warmer warmer;
    private final Fused<Long> readKeys;
    private final Fused<Long> operate;

    /** The slot that the operator is at. */
    private int current;

    HeldBatch(Stash records, KeyedEntry<T> entry, OperatorContext context) {
        this.records = records;
        this.keys = KeyBatch.of(entry.key(), CAPACITY);
        this.warmer = entry.warmer();
        this.readKeys = Fuser.compile(keyReading(entry, context), true);
        this.operate = Fuser.compile(operating(entry.rest(), context), true);
    }

    void putTimestamp(int slot, long timestamp) {
        timestamps[slot] = timestamp;
        watermarksAfter[slot] = NO_WATERMARK;
    }

    /** Says whether there was room: one watermark can follow each record. */
    boolean putWatermarkAfter(int slot, long watermark) {
        boolean room = watermarksAfter[slot] == NO_WATERMARK;
        if (room) {
            watermarksAfter[slot] = watermark;
        }
        return room;
    }

    void deliver(int count) {
        keys.begin(count);
        readKeys.count(0, count);
        warmer.warm(keys, timestamps[count / 2]);
        operate.count(0, count);
        records.clear(count);
    }

    /** What the steps capture as locals is constant in the fused method, which a field of this class would not be. */
    private Passage<Long> keyReading(KeyedEntry<T> entry, OperatorContext context) {
        KeyReader<T> reader = entry.reader();
        Key holder = entry.key();
        KeyBatch batch = keys;
        Step.Visit<T> read = (record, slot) -> reader.read(record, holder);
        Step.Tick keep = slot -> batch.put((int) slot);
        return new Passage<>(context, afterTaking(read, keep), List.of(), List.of(), entry.rest());
    }

    private Passage<Long> operating(Passage<T> operator, OperatorContext context) {
        KeyBatch batch = keys;
        long[] times = timestamps;
        long[] watermarks = watermarksAfter;
        Step.Tick loadKey = slot -> {
            current = (int) slot;
            batch.load((int) slot);
        };
        TimestampAssigner<T> stamp = (record, slot) -> times[(int) slot];
        Step advance = Step.seldom(
                timestamp -> watermarks[current] != NO_WATERMARK, timestamp -> operator.watermark(watermarks[current]));
        List<Step> before = afterTaking(loadKey, new Step.Stamp(stamp));
        return new Passage<>(context, before, List.of(operator), List.of(advance), operator);
    }

    /** Leads from a slot's number to two steps, which get its record, and the number in the place of a timestamp. */
    private List<Step> afterTaking(Step first, Step second) {
        Stash stash = records;
        TimestampAssigner<Long> number = (slot, none) -> slot;
        MapFunction<Long, Object> take = slot -> stash.get(slot.intValue());
        return List.of(new Step.Stamp(number), new Step.Map(take), first, second);
    }
}
