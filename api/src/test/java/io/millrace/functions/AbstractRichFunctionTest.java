package io.millrace.functions;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class AbstractRichFunctionTest {
    @Test
    void askingForTheContextTooEarlySaysWhenToAsk() {
        RichFunction function = new AbstractRichFunction() {};
        assertThatIllegalStateException()
                .isThrownBy(function::getRuntimeContext)
                .withMessageContaining("in open() or later");
    }
}
