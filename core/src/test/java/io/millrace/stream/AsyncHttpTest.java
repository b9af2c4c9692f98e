package io.millrace.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.millrace.functions.AsyncRetryStrategies;
import io.millrace.functions.AsyncRetryStrategy;
import io.millrace.functions.OpenContext;
import io.millrace.functions.ResultFuture;
import io.millrace.functions.RetryPredicates;
import io.millrace.functions.RichAsyncFunction;
import io.millrace.testing.Jobs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Async I/O against an HTTP server that the test runs on loopback. */
class AsyncHttpTest {
    private final StreamExecutionEnvironment env = Jobs.env();
    private HttpServer server;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void requestsAreAtTheServerTogetherAndTheirResultsKeepTheirOrder() throws Exception {
        ArrayDeque<HttpExchange> held = new ArrayDeque<>();
        server.createContext("/", exchange -> {
            held.push(exchange);
            if (held.size() == 8) {
                while (!held.isEmpty()) {
                    reply(held.pop(), 200);
                }
            }
        });
        assertThat(Jobs.run(AsyncDataStream.orderedWait(env.fromSequence(1, 24), client(), 1, MINUTES, 8)))
                .isEqualTo(bodies(24));
    }

    @Test
    void requestsThatTheServerTurnsAwayAreRetried() throws Exception {
        Map<URI, Integer> visits = new ConcurrentHashMap<>();
        server.createContext(
                "/",
                exchange -> reply(exchange, visits.merge(exchange.getRequestURI(), 1, Integer::sum) < 3 ? 503 : 200));
        AsyncRetryStrategy<String> retries = new AsyncRetryStrategies.ExponentialBackoffDelayRetryStrategyBuilder<
                        String>(5, 1, 10, 2)
                .ifException(RetryPredicates.HAS_EXCEPTION_PREDICATE)
                .build();
        env.setParallelism(2);
        assertThat(Jobs.run(
                        AsyncDataStream.unorderedWaitWithRetry(env.fromSequence(1, 10), client(), 1, MINUTES, retries)))
                .containsExactlyInAnyOrderElementsOf(bodies(10));
        assertThat(visits.values()).hasSize(10).containsOnly(3);
    }

    @Test
    void aServerThatNeverAnswersTimesTheJobOut() {
        server.createContext("/", exchange -> {});
        AsyncDataStream.orderedWait(env.fromSequence(1, 3), client(), 50, MILLISECONDS);
        assertThatThrownBy(env::execute).hasCauseInstanceOf(TimeoutException.class);
    }

    private Get client() {
        return new Get(URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"));
    }

    private static List<String> bodies(int count) {
        return Answers.numbers(1, count).stream().map(n -> "page /" + n).toList();
    }

    private static void reply(HttpExchange exchange, int status) throws IOException {
        byte[] body = ("page " + exchange.getRequestURI()).getBytes(UTF_8);
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private static final class Get extends RichAsyncFunction<Long, String> {
        private final URI base;
        private transient HttpClient http;

        Get(URI base) {
            this.base = base;
        }

        @Override
        public void open(OpenContext context) {
            http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build();
        }

        @Override
        public void asyncInvoke(Long n, ResultFuture<String> future) {
            HttpRequest request = HttpRequest.newBuilder(base.resolve("/" + n)).build();
            http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).whenComplete((response, failure) -> {
                if (failure != null) {
                    future.completeExceptionally(failure);
                } else if (response.statusCode() != 200) {
                    future.completeExceptionally(new IOException("Status " + response.statusCode()));
                } else {
                    future.complete(List.of(response.body()));
                }
            });
        }
    }
}
