package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.millrace.embed.PushSource;
import io.millrace.examples.EnrichedOrders.Order;
import io.millrace.job.JobClient;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EnrichedOrdersTest {
    @Test
    void printsEachOrderWithItsCountry() throws Throwable {
        List<String> lines = linesOf(() -> EnrichedOrders.main(new String[0]));
        assertThat(lines)
                .containsExactly(
                        "Shipment[order=Order[id=1, customer=7, cents=2500], country=Norway]",
                        "Shipment[order=Order[id=2, customer=9, cents=990], country=unknown]",
                        "Shipment[order=Order[id=3, customer=8, cents=12000], country=Chile]");
    }

    @Test
    void aFailedLookupReachesTheNextPush() throws Exception {
        HttpServer customers = EnrichedOrders.serve(Map.of());
        customers.createContext("/7", exchange -> {
            exchange.sendResponseHeaders(500, -1);
            exchange.close();
        });
        PushSource<Order> orders = PushSource.create();
        try (JobClient job = EnrichedOrders.start(orders, EnrichedOrders.uriOf(customers), shipment -> {})) {
            orders.push(new Order(1, 7, 100));

            assertThatThrownBy(job::await).hasRootCauseMessage("The customer service answered 500");
            assertThatThrownBy(() -> orders.push(new Order(2, 8, 100)))
                    .hasRootCauseMessage("The customer service answered 500");
        } finally {
            customers.stop(0);
        }
    }
}
