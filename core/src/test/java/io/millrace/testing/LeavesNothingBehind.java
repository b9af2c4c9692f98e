package io.millrace.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.memory.Page;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails any test of this module that leaves a native byte or a job's thread. It is registered for all of them. */
public final class LeavesNothingBehind implements AfterEachCallback {
    public static List<Thread> jobThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("millrace"))
                .toList();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertThat(jobThreads()).as("threads left running").isEmpty();
        assertThat(Page.liveBytes()).as("native bytes left").isZero();
    }
}
