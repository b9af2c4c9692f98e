package io.millrace.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.millrace.Copies;
import org.junit.jupiter.api.Test;

class SharedTest {
    @Test
    void aHandleGivesTheLiveObjectUntilItIsSerialized() throws Exception {
        Object unserializable = new Object();
        Shared<Object> handle = Shared.of(unserializable);
        Shared<Object> copy = Copies.serialized(handle);
        assertThat(handle.get()).isSameAs(unserializable);
        assertThatIllegalStateException().isThrownBy(copy::get).withMessageContaining("was serialized");
    }

    @Test
    void nullIsRefused() {
        assertThatNullPointerException().isThrownBy(() -> Shared.of(null));
    }
}
