package io.millrace.internal.timers;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.memory.Page;
import io.millrace.internal.snapshot.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimerQueueTest {
    private record Timer(int owner, long timestamp) {}

    private final MemoryBudget budget = new MemoryBudget(1L << 30);
    private MemoryAccount account = budget.openAccount("the timers", refusal -> {});
    private TimerQueue queue = new TimerQueue(account);
    private final CodecRegistry codecs = new CodecRegistry(Map.of());
    private final TreeMap<Long, LinkedHashSet<Integer>> model = new TreeMap<>();

    @AfterEach
    void closingFreesEverything() {
        account.close();
        budget.close();
        assertThat(Page.liveBytes()).isZero();
    }

    @ParameterizedTest(name = "from {0}")
    @ValueSource(longs = {Long.MIN_VALUE, -5000, -1, 0, 1_700_000_000_000L, (1L << 60) - 3000, Long.MAX_VALUE - 5000})
    void timersFireAsASortedMapSaysFromAnyClock(long start) throws IOException {
        exercise(start, 30_000, false);
    }

    @ParameterizedTest(name = "from {0}")
    @ValueSource(longs = {Long.MIN_VALUE, -1, 1_700_000_000_000L, Long.MAX_VALUE - 5000})
    void aRestoreAfterAnyStepChangesNothing(long start) throws IOException {
        exercise(start, 1500, true);
    }

    private void exercise(long start, int steps, boolean restarts) throws IOException {
        Random random = new Random(start);
        List<Timer> set = new ArrayList<>();
        long now = start;
        for (int step = 0; step < steps; step++) {
            int choice = random.nextInt(10);
            if (choice < 6) {
                long reach = 1L << random.nextInt(random.nextInt(20) == 0 ? 63 : 9);
                set.add(new Timer(random.nextInt(40), plus(now, random.nextLong(reach) - reach / 4)));
                add(set.get(set.size() - 1));
            } else if (choice < 8 && !set.isEmpty()) {
                remove(set.get(set.size() - 1 - random.nextInt(Math.min(200, set.size()))));
            } else {
                now = plus(now, random.nextInt(random.nextInt(500) == 0 ? 100_000 : 3));
                // Stopping part of the way leaves due timers for the next steps to meet.
                fire(now, random.nextInt(8));
            }
            // A restored wheel has no overdue timers, so let some gather.
            if (restarts && step % 100 >= 40) {
                restart();
            }
        }
        fire(Long.MAX_VALUE, Integer.MAX_VALUE);
        assertThat(queue.size()).isZero();
        assertThat(queue.nextDue()).isEqualTo(Long.MAX_VALUE);
    }

    @ParameterizedTest(name = "overdue: {0}")
    @ValueSource(booleans = {false, true})
    void crowdedTimestampsKeepTheirOrderThroughDeletionsPartialFiringsAndARestore(boolean overdue) throws IOException {
        if (overdue) {
            add(new Timer(0, 1_000_000));
            fire(1_000_000, 1);
        }
        Random random = new Random(7);
        for (int round = 0; round < 4; round++) {
            for (int step = 0; step < 80_000; step++) {
                Timer timer = new Timer(random.nextInt(30_000), 500 + 70 * random.nextInt(2));
                if (random.nextInt(4) == 0) {
                    remove(timer);
                } else {
                    add(timer);
                }
            }
            fire(600, 5000 << round);
            if (round == 2) {
                restart();
            }
        }
        fire(600, Integer.MAX_VALUE);
        assertThat(queue.size()).isZero();
    }

    @ParameterizedTest(name = "within 2^{0} ms")
    @ValueSource(ints = {14, 17, 22, 45})
    void slotsThatHaveBeenDividedKeepTheOrder(int bits) throws IOException {
        Random random = new Random(bits);
        List<Timer> set = new ArrayList<>();
        long now = -(1L << bits) / 3;
        for (int round = 0; round < 4; round++) {
            for (int step = 0; step < 5 * Dial.MAX_LIST; step++) {
                // They crowd near one time, so that some slots are divided again and others not at all.
                set.add(new Timer(
                        random.nextInt(3),
                        now + (1L << bits) + random.nextLong(1L << (bits - random.nextInt(bits / 2 + 1)))));
                add(set.get(set.size() - 1));
                if (random.nextInt(5) == 0) {
                    remove(set.get(random.nextInt(set.size())));
                }
            }
            now += (1L << bits) / 2 + random.nextLong(1L << bits / 2);
            fire(now, 3 * Dial.MAX_LIST);
            if (round == 2) {
                restart();
            }
        }
        List.copyOf(set.subList(0, set.size() / 2)).forEach(this::remove);
        fire(Long.MAX_VALUE, Integer.MAX_VALUE);
        assertThat(queue.size()).isZero();
    }

    @Test
    void aTimerCanBeSetAgainWhileItFires() {
        add(new Timer(1, 10));
        add(new Timer(2, 10));
        fire(10, 1);
        add(new Timer(1, 10));
        add(new Timer(3, 9));

        List<Integer> owners = new ArrayList<>();
        while (queue.poll(10)) {
            owners.add(queue.dueOwner());
        }
        assertThat(owners).containsExactly(3, 2, 1);
    }

    @Test
    void memoryStaysFlatWhileTimersComeAndGo() {
        long afterWarmUp = 0;
        for (int time = 0; time < 400_000; time++) {
            queue.add(time % 1000, time / 10 + 500);
            queue.add(time % 1000, Long.MAX_VALUE - time / 3);
            queue.remove(Math.floorMod(time - 2000, 1000), Long.MAX_VALUE - (time - 2000) / 3);
            while (queue.poll(time / 10)) {
                assertThat(queue.dueTimestamp()).isEqualTo(time / 10);
            }
            afterWarmUp = time == 50_000 ? budget.usedBytes() : afterWarmUp;
        }
        assertThat(budget.usedBytes()).isLessThanOrEqualTo(afterWarmUp * 5 / 4);
    }

    /** Fills a fresh queue from a frozen view, which is read after the old queue has been emptied. */
    private void restart() throws IOException {
        try (Snapshot snapshot = new Snapshot(1, false, codecs);
                MemoryAccount old = account) {
            FrozenTimers frozen = queue.freeze(snapshot);
            while (queue.poll(Long.MAX_VALUE)) {
                assertThat(queue.size()).isNotNegative();
            }
            account = budget.openAccount(old.name(), refusal -> {});
            queue = new TimerQueue(account);
            frozen.forEach((owner, timestamp) ->
                    assertThat(queue.add(owner, timestamp)).isTrue());
        }
    }

    private void add(Timer timer) {
        boolean isNew = model.computeIfAbsent(timer.timestamp(), time -> new LinkedHashSet<>())
                .add(timer.owner());
        assertThat(queue.add(timer.owner(), timer.timestamp())).isEqualTo(isNew);
    }

    private void remove(Timer timer) {
        assertThat(queue.remove(timer.owner(), timer.timestamp())).isEqualTo(forget(timer));
    }

    private void fire(long time, int atMost) {
        for (int fired = 0; fired < atMost; fired++) {
            Map.Entry<Long, LinkedHashSet<Integer>> first = model.firstEntry();
            assertThat(queue.nextDue()).isLessThanOrEqualTo(first == null ? Long.MAX_VALUE : first.getKey());
            boolean due = first != null && first.getKey() <= time;
            assertThat(queue.poll(time)).isEqualTo(due);
            if (!due) {
                assertThat(queue.nextDue() > time || first == null)
                        .as("a sleeper is not woken in vain")
                        .isTrue();
                return;
            }
            Timer expected = new Timer(first.getValue().iterator().next(), first.getKey());
            assertThat(new Timer(queue.dueOwner(), queue.dueTimestamp())).isEqualTo(expected);
            forget(expected);
        }
    }

    private boolean forget(Timer timer) {
        Set<Integer> owners = model.get(timer.timestamp());
        boolean wasSet = owners != null && owners.remove(timer.owner());
        if (wasSet && owners.isEmpty()) {
            model.remove(timer.timestamp());
        }
        return wasSet;
    }

    private static long plus(long time, long change) {
        long sum = time + change;
        return (sum > time) == (change > 0) ? sum : change > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
    }
}
