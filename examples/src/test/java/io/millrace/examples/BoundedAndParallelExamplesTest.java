package io.millrace.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BoundedAndParallelExamplesTest {
    @Test
    void bestSellersPrintsTheRankingAndTheGrandTotal() throws Throwable {
        assertThat(linesOf(() -> BestSellers.main(new String[0])))
                .containsExactly(
                        "Sale[product=flour, units=125500]",
                        "Sale[product=rye, units=125250]",
                        "Sale[product=oats, units=125000]",
                        "Sale[product=bran, units=124750]",
                        "all> 500500");
    }

    @Test
    void parallelPrimesPrintsItsPlanAndTheCount() throws Throwable {
        assertThat(linesOf(() -> ParallelPrimes.main(new String[0])))
                .startsWith("STREAMING job: 3 chains on 6 threads")
                .contains("+- => SHUFFLE over 4 rings to [2] Primes in chain 2")
                .endsWith("9592");
    }

    private static List<String> linesOf(Executable example) throws Throwable {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, UTF_8));
        try {
            example.execute();
        } finally {
            System.setOut(original);
        }
        return captured.toString(UTF_8).lines().toList();
    }
}
