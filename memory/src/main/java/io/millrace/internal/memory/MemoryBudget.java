package io.millrace.internal.memory;

import io.millrace.state.MemoryBudgetExceededException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The native memory of one job, shared by its tasks.
 *
 * <p>Pages that come back are kept for reuse, since windows drop and rebuild tables of the same sizes all the time and
 * fresh memory costs a page fault for every 4 KiB. Spare pages count against the limit, and are the first to go when
 * it is reached. Pages change hands seldom enough for one lock to do.
 *
 * <p>A snapshot never makes a job fail for memory. While frozen views are open, some of the bytes in use may be theirs
 * alone, so whoever does not fit waits for the thread that writes and closes them. That thread must therefore never
 * wait for a task.
 */
public final class MemoryBudget implements AutoCloseable {
    /** The size that stores aim at for their pages. Larger ones are not kept for reuse. */
    static final int PAGE_BYTES = 64 * 1024;

    private static final int STATES_TO_NAME = 5;

    /** Scratch pages together get one part in this many, so that state can always have the rest. */
    private static final int SCRATCH_SHARE = 4;

    private final long limitBytes;
    private final Map<Integer, ArrayDeque<Page>> spareBySize = new HashMap<>();
    private final List<MemoryAccount> accounts = new ArrayList<>();
    private final ArrayDeque<Runnable> givingWay = new ArrayDeque<>();
    private long reservedBytes;
    private long usedBytes;
    private long peakBytes;
    private long scratchBytes;
    private int openViews;
    private long closedViews;
    private boolean closed;

    public MemoryBudget(long limitBytes) {
        this.limitBytes = limitBytes;
    }

    /**
     * Opens an account. Accounts of the same name are added up in messages.
     *
     * @param onExhausted is told of a refusal before it is thrown, so that a function cannot swallow it
     */
    public synchronized MemoryAccount openAccount(String name, Consumer<RuntimeException> onExhausted) {
        MemoryAccount account = new MemoryAccount(this, name, onExhausted);
        accounts.add(account);
        return account;
    }

    public long limitBytes() {
        return limitBytes;
    }

    public synchronized long usedBytes() {
        return usedBytes;
    }

    public synchronized long usedBytes(List<MemoryAccount> some) {
        long bytes = 0;
        for (MemoryAccount account : some) {
            bytes += account.usedBytes;
        }
        return bytes;
    }

    public synchronized long peakBytes() {
        return peakBytes;
    }

    /** Frees the spare pages. Pages that are still in use are freed as they come back. */
    @Override
    public synchronized void close() {
        closed = true;
        freeSpares(Long.MAX_VALUE);
    }

    synchronized Page take(MemoryAccount account, int bytes) {
        while (openViews > 0) {
            Page page = tryTake(account, bytes);
            if (page != null) {
                return page;
            }
            awaitView();
        }
        return takeNow(account, bytes);
    }

    synchronized @Nullable Page takeIfShared(MemoryAccount account, Page page) {
        while (page.holders > 1) {
            Page copy = tryTake(account, page.bytes);
            if (copy != null) {
                return copy;
            }
            awaitView();
        }
        return null;
    }

    /** Makes a frozen view a holder of its pages. */
    synchronized void openView(@Nullable Page[] pages) {
        for (Page page : pages) {
            if (page != null) {
                page.holders++;
            }
        }
        openViews++;
    }

    /**
     * Adds the holder of views that nobody may wait for. It is run once, under this budget's lock, by whoever would
     * have to. It must close the views, unless another thread is doing so.
     */
    synchronized void onShortage(Runnable giveWay) {
        givingWay.add(giveWay);
        notifyAll();
    }

    synchronized void forgetOnShortage(Runnable giveWay) {
        givingWay.remove(giveWay);
    }

    /** Gives back a view's pages one by one, so that no task waits long for the lock. */
    void closeView(MemoryAccount account, @Nullable Page[] pages) {
        try {
            for (Page page : pages) {
                if (page != null) {
                    giveBack(account, page);
                }
            }
        } finally {
            synchronized (this) {
                openViews--;
                closedViews++;
                notifyAll();
            }
        }
    }

    private @Nullable Page tryTake(MemoryAccount account, int bytes) {
        try {
            return bytes > limitBytes - usedBytes ? null : takeNow(account, bytes);
        } catch (MemoryBudgetExceededException machineIsFull) {
            return null;
        }
    }

    /** An interrupt does not end the wait: a structure is half changed, and a cancelled job's views are closed too. */
    private void awaitView() {
        long before = closedViews;
        boolean interrupted = false;
        while (closedViews == before) {
            if (!givingWay.isEmpty()) {
                givingWay.remove().run();
                continue;
            }
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Page takeNow(MemoryAccount account, int bytes) {
        ArrayDeque<Page> spares = spareBySize.get(bytes);
        Page page = spares == null || spares.isEmpty() ? allocate(bytes) : spares.pop();
        page.holders = 1;
        account.usedBytes += bytes;
        usedBytes += bytes;
        peakBytes = Math.max(peakBytes, usedBytes);
        return page;
    }

    synchronized @Nullable Page tryTakeScratch(MemoryAccount account, int bytes) {
        Page page = bytes > limitBytes / SCRATCH_SHARE - scratchBytes ? null : tryTake(account, bytes);
        if (page != null) {
            scratchBytes += bytes;
        }
        return page;
    }

    synchronized void releaseScratch(long bytes) {
        scratchBytes -= bytes;
    }

    synchronized void giveBack(MemoryAccount account, Page page) {
        if (--page.holders > 0) {
            return;
        }
        account.usedBytes -= page.bytes;
        usedBytes -= page.bytes;
        if (closed || account.closing || page.bytes > PAGE_BYTES) {
            free(page);
        } else {
            spareBySize.computeIfAbsent(page.bytes, size -> new ArrayDeque<>()).push(page);
        }
    }

    private Page allocate(int bytes) {
        if (bytes > limitBytes - usedBytes) {
            throw exhausted(
                    "The job's state has outgrown its memory budget of " + ByteSizes.format(limitBytes) + ".",
                    "Raise the budget with env.getConfig().setMemoryBudget(bytes) or -Dmillrace.memory.budget=SIZE"
                            + " (such as 4g), or keep less state.");
        }
        freeSpares(reservedBytes + bytes - limitBytes);
        Page page = new Page(bytes);
        try {
            page.allocate();
            reservedBytes += bytes;
            return page;
        } catch (OutOfMemoryError e) {
            throw exhausted(
                    "The machine has no more memory for the job's state, at " + ByteSizes.format(usedBytes)
                            + " of a budget of " + ByteSizes.format(limitBytes) + ".",
                    "Add memory, or keep less state.");
        }
    }

    private void freeSpares(long bytes) {
        long before = reservedBytes;
        for (ArrayDeque<Page> spares : spareBySize.values()) {
            while (before - reservedBytes < bytes && !spares.isEmpty()) {
                free(spares.pop());
            }
        }
    }

    private void free(Page page) {
        reservedBytes -= page.bytes;
        page.free();
    }

    private MemoryBudgetExceededException exhausted(String problem, String fix) {
        Map<String, Long> bytesByName = new LinkedHashMap<>();
        for (MemoryAccount account : accounts) {
            bytesByName.merge(account.name(), account.usedBytes, Long::sum);
        }
        String largest = bytesByName.entrySet().stream()
                .filter(state -> state.getValue() > 0)
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(STATES_TO_NAME)
                .map(state -> state.getKey() + " (" + ByteSizes.format(state.getValue()) + ")")
                .collect(Collectors.joining(", "));
        return new MemoryBudgetExceededException(
                problem + (largest.isEmpty() ? " " : " The largest states are: " + largest + ". ") + fix);
    }
}
