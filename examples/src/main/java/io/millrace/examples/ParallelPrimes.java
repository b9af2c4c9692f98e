package io.millrace.examples;

import io.millrace.stream.StreamExecutionEnvironment;
import java.util.stream.LongStream;

/** Spreads one costly step over four threads, and shows the chains and rings that this makes. */
public final class ParallelPrimes {
    private ParallelPrimes() {}

    /** Prints the plan, and then the number of primes up to 100,000. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        env.fromSequence(2, 100_000)
                .shuffle()
                .filter(ParallelPrimes::isPrime)
                .name("Primes")
                .setDescription("by trial division")
                .setParallelism(4)
                .map(prime -> 1L)
                .setParallelism(4)
                .fullWindowPartition()
                .reduce(Long::sum)
                .name("Count")
                .global()
                .fullWindowPartition()
                .reduce(Long::sum)
                .name("Total")
                .setParallelism(1)
                .print();

        System.out.println(env.explain());
        env.execute();
    }

    private static boolean isPrime(long n) {
        return LongStream.rangeClosed(2, (long) Math.sqrt((double) n)).noneMatch(divisor -> n % divisor == 0);
    }
}
