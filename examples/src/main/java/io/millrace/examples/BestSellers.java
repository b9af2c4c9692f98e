package io.millrace.examples;

import io.millrace.job.RuntimeExecutionMode;
import io.millrace.stream.CachedDataStream;
import io.millrace.stream.Order;
import io.millrace.stream.StreamExecutionEnvironment;
import java.util.List;

/** Adds up sales in batch mode, and asks two questions of the totals while computing them once. */
public final class BestSellers {
    private static final List<String> PRODUCTS = List.of("flour", "bran", "oats", "rye");

    private BestSellers() {}

    /** Some units of one product. */
    public record Sale(String product, long units) {}

    /** Prints the products, best first, and then the units of all. */
    public static void main(String[] args) throws Exception {
        // Closing the environment deletes the cache's files.
        try (StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment()) {
            env.setRuntimeMode(RuntimeExecutionMode.BATCH);
            CachedDataStream<Sale> totals = env.fromSequence(1, 1000)
                    .map(n -> new Sale(PRODUCTS.get((int) (n % 4)), n))
                    .keyBy(Sale::product)
                    .sum("units")
                    .cache();

            totals.fullWindowPartition()
                    .sortPartition("units", Order.DESCENDING)
                    .print();
            env.execute("ranking");

            totals.map(Sale::units).fullWindowPartition().reduce(Long::sum).print("all");
            env.execute("grand total");
        }
    }
}
