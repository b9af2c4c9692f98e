package io.millrace.internal.kafka.source;

import io.millrace.internal.kafka.Calls;
import io.millrace.internal.threads.Threads;
import io.millrace.io.PullSource;
import io.millrace.job.SuppressRestartsException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The thread that owns a subtask's consumer, and fills a lane for each partition.
 *
 * <p>When a lane is full, it would rather wait for the task than pause the partition: a fetch for the other partitions
 * may sit at the broker for {@code fetch.max.wait.ms}, and no second one goes out meanwhile. It pauses a partition when
 * the task has stopped reading it, as under watermark alignment, or needs another that has records waiting.
 */
final class Fetcher {
    private static final long WAIT_FOR_TASK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** No record is handed over unless its topic had the right id at most this long ago. */
    private static final long CHECK_WHEN_BUSY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long CHECK_WHEN_IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Assignment assignment;
    private final Losses losses;
    private final Scout scout;
    private final PullSource.Context task;
    private final Queue<Lane> opened = new ConcurrentLinkedQueue<>();
    private final Thread thread;
    private volatile boolean closing;
    private volatile @Nullable Throwable failure;

    Fetcher(KafkaConsumer<byte[], byte[]> consumer, Losses losses, Scout scout, PullSource.Context task) {
        this.consumer = consumer;
        this.assignment = new Assignment(consumer);
        this.losses = losses;
        this.scout = scout;
        this.task = task;
        this.thread = new Thread(
                this::run, "millrace Kafka fetcher of " + task.getTaskInfo().getTaskNameWithSubtasks());
    }

    void start() {
        thread.start();
    }

    void open(Lane lane) {
        opened.add(lane);
        rouse();
    }

    /** The lane's next batch, if there is one. If not, the task is woken when there is. */
    Lane.@Nullable Batch take(Lane lane) throws IOException {
        check();
        boolean wasFull = lane.isFull();
        Lane.Batch batch = lane.take();
        boolean changed = lane.hungry != (batch == null);
        if (changed) {
            lane.hungry = batch == null;
        }
        if (batch != null && lane.paused && lane.hasRoom()) {
            rouse();
        } else if (batch == null ? changed : wasFull || !lane.hasRoom()) {
            LockSupport.unpark(thread);
        }
        return batch;
    }

    /** Throws on the task's thread what has ended this one. */
    void check() throws IOException {
        Throwable cause = failure;
        if (cause instanceof SuppressRestartsException refusal) {
            throw refusal;
        }
        if (cause != null) {
            throw new IOException("Kafka cannot be read: " + cause.getMessage(), cause);
        }
    }

    void close() {
        closing = true;
        thread.interrupt();
        Threads.joinUninterruptibly(thread);
        Calls.close(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
    }

    private void rouse() {
        consumer.wakeup();
        LockSupport.unpark(thread);
    }

    private void run() {
        try {
            while (!closing) {
                try {
                    step();
                } catch (WakeupException roused) {
                    // The next step sees why.
                } catch (OffsetOutOfRangeException e) {
                    passGaps(e.partitions());
                }
            }
        } catch (Throwable e) {
            failure = e;
            task.wakeUp();
        }
    }

    private void step() {
        admit();
        if (scout.nanosUntilDue() <= 0) {
            discover();
        }
        assignment.dropDone();
        if (assignment.lanes().isEmpty()) {
            // Waiting for the brokers may have used up the permit that announced a lane.
            if (opened.isEmpty()) {
                LockSupport.parkNanos(this, scout.nanosUntilDue());
            }
            return;
        }
        awaitRoom();
        assignment.pauseFullLanes();
        long waitNanos = Math.min(scout.nanosUntilDue(), CHECK_WHEN_IDLE_NANOS);
        ConsumerRecords<byte[], byte[]> fetched = consumer.poll(Duration.ofNanos(Math.max(0, waitNanos)));
        if (losses.nanosSinceCheck() >= (fetched.isEmpty() ? CHECK_WHEN_IDLE_NANOS : CHECK_WHEN_BUSY_NANOS)) {
            checkTopics(assignment.lanes());
        }
        if (fetched.isEmpty()) {
            notePositions();
        } else {
            handOver(fetched);
        }
    }

    private void admit() {
        if (!opened.isEmpty()) {
            List<Lane> more = new ArrayList<>();
            for (Lane lane = opened.poll(); lane != null; lane = opened.poll()) {
                more.add(lane);
            }
            // The old ones too, since one may be the namesake of a new one, in a topic that is gone.
            checkTopics(
                    Stream.concat(assignment.lanes().stream(), more.stream()).toList());
            assignment.add(more);
        }
    }

    private void discover() {
        try {
            if (scout.look()) {
                task.wakeUp();
            }
        } catch (RetriableException e) {
            LoggerFactory.getLogger("io.millrace").warn("Looking for new Kafka partitions failed: {}", e.toString());
        }
    }

    private void checkTopics(Collection<Lane> lanes) {
        losses.checkTopics(lanes);
        if (lanes.stream().anyMatch(Lane::isDone)) {
            task.wakeUp();
        }
    }

    private void awaitRoom() {
        long deadline = System.nanoTime() + WAIT_FOR_TASK_NANOS;
        long left = WAIT_FOR_TASK_NANOS;
        while (left > 0 && !closing && opened.isEmpty() && assignment.shouldWait()) {
            LockSupport.parkNanos(this, left);
            left = deadline - System.nanoTime();
        }
    }

    private void handOver(ConsumerRecords<byte[], byte[]> fetched) {
        Map<TopicPartition, OffsetAndMetadata> positions = fetched.nextOffsets();
        for (TopicPartition partition : fetched.partitions()) {
            Lane lane = assignment.laneOf(partition);
            List<ConsumerRecord<byte[], byte[]>> records = fetched.records(partition);
            if (!lane.isDone() && !records.isEmpty()) {
                OffsetAndMetadata next = positions.get(partition);
                lane.put(
                        records,
                        next != null
                                ? next.offset()
                                : records.get(records.size() - 1).offset() + 1);
            }
        }
        positions.forEach((partition, next) -> moveOn(assignment.laneOf(partition), next.offset()));
        task.wakeUp();
    }

    /** A consumer also moves without records: over transaction markers, aborted records and what was compacted. */
    private void notePositions() {
        for (Lane lane : assignment.lanes()) {
            try {
                if (moveOn(lane, consumer.position(lane.partition, Duration.ZERO))) {
                    task.wakeUp();
                }
            } catch (org.apache.kafka.common.errors.TimeoutException askingNewLeader) {
                // Its position is known again by the time that it can move.
            }
        }
    }

    private static boolean moveOn(Lane lane, long position) {
        boolean moved = !lane.isDone() && position > lane.fetchedTo();
        if (moved) {
            lane.put(List.of(), position);
        }
        return moved;
    }

    private void passGaps(Set<TopicPartition> partitions) {
        checkTopics(assignment.lanes());
        for (TopicPartition partition : partitions) {
            Lane lane = assignment.laneOf(partition);
            if (!lane.isDone()) {
                long offset = losses.afterGap(lane);
                consumer.seek(partition, offset);
                lane.put(List.of(), offset);
                task.wakeUp();
            }
        }
    }
}
