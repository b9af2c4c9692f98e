package io.millrace.internal.journal;

import io.millrace.internal.threads.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.LoggerFactory;

/** Does a writer's work in the background, on two threads so that a slow force never holds up a flush. */
final class Chores {
    private final Path journal;
    private final ScheduledThreadPoolExecutor executor;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final AtomicReference<String> lastWarning = new AtomicReference<>("");

    Chores(Path journal) {
        this.journal = journal;
        this.executor = new ScheduledThreadPoolExecutor(2, this::newThread, new ThreadPoolExecutor.DiscardPolicy());
        executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A chore reports its own failure.
    void after(long millis, Uninterrupted.Action chore) {
        executor.schedule(() -> run(chore), millis, TimeUnit.MILLISECONDS);
    }

    /** Drops the chores that have not begun, and waits for the threads to end. */
    void stop() {
        executor.shutdown();
        threads.forEach(Threads::joinUninterruptibly);
    }

    private void run(Uninterrupted.Action chore) {
        try {
            chore.run();
        } catch (IOException | RuntimeException e) {
            String warning = e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString();
            if (!warning.equals(lastWarning.getAndSet(warning))) {
                LoggerFactory.getLogger(Log.class)
                        .warn("The writer of the journal {} is held up: {}", journal, warning);
            }
        }
    }

    private Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "millrace writer of the journal " + journal);
        thread.setDaemon(true);
        threads.add(thread);
        return thread;
    }
}
