package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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
}
