package io.millrace.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class DoorbellTest {
    @Test
    void aThreadThatWasHeldUpKeepsItsInterrupt() {
        Doorbell bell = new Doorbell(false, new HoldUp());
        Thread.currentThread().interrupt();
        for (int round = 0; round < 100; round++) {
            bell.idle(1);
        }
        bell.busy();
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aWaiterIsWokenAlthoughAnotherThreadWaitedBeforeIt() throws Exception {
        Doorbell bell = new Doorbell(false);
        for (int round = 0; round < 100; round++) {
            bell.idle(1);
        }
        AtomicBoolean work = new AtomicBoolean();
        Thread next = new Thread(() -> {
            while (!work.get()) {
                bell.idle(Doorbell.FOR_EVER);
            }
        });
        next.setDaemon(true);
        next.start();
        while (next.getState() != Thread.State.WAITING) {
            Thread.sleep(1);
        }

        work.set(true);
        bell.ring();

        next.join(5000);
        assertThat(next.isAlive()).isFalse();
    }
}
