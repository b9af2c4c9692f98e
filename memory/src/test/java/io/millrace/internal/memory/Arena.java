package io.millrace.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A budget with one account for a test, which proves afterwards that closing them frees every byte. */
public final class Arena implements AfterEachCallback {
    public final MemoryBudget budget = new MemoryBudget(1L << 30);
    public final MemoryAccount account = budget.openAccount("the test", refusal -> {});

    @Override
    public void afterEach(ExtensionContext context) {
        account.close();
        budget.close();
        assertThat(budget.usedBytes()).isZero();
        assertThat(Page.liveBytes()).isZero();
    }
}
