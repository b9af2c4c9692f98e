package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FaresFromFilesTest {
    @Test
    void printsEachHourAndTheBadRow() throws Throwable {
        List<String> lines = linesOf(() -> FaresFromFiles.main(new String[0]));
        assertThat(lines)
                .containsExactly(
                        "bad> line 3: \"free\" is not a number. Correct it, or leave it empty.",
                        "hour> 19.75",
                        "hour> 9");
    }
}
