package io.millrace.internal.memory;

import io.millrace.state.MemoryBudgetExceededException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The pages of one named state in one task. Closing it closes every store that is still open on it. */
public final class MemoryAccount implements AutoCloseable {
    private final MemoryBudget budget;
    private final String name;
    private final Consumer<RuntimeException> onExhausted;
    private final Set<PagedStore> stores = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Guarded by the budget's lock. */
    long usedBytes;

    MemoryAccount(MemoryBudget budget, String name, Consumer<RuntimeException> onExhausted) {
        this.budget = budget;
        this.name = name;
        this.onExhausted = onExhausted;
    }

    public String name() {
        return name;
    }

    @Override
    public void close() {
        for (PagedStore store : List.copyOf(stores)) {
            store.close();
        }
    }

    void opened(PagedStore store) {
        stores.add(store);
    }

    void closed(PagedStore store) {
        stores.remove(store);
    }

    /** A page with whatever its last user left in it. */
    Page take(int bytes) {
        try {
            return budget.take(this, bytes);
        } catch (MemoryBudgetExceededException e) {
            onExhausted.accept(e);
            throw e;
        }
    }

    Page takeZeroed(int bytes) {
        Page page = take(bytes);
        Native.zero(page.address, bytes);
        return page;
    }

    void share(Page page) {
        budget.share(page);
    }

    void giveBack(Page page) {
        budget.giveBack(this, page);
    }
}
