package io.millrace.internal.dashboard;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.millrace.internal.threads.Threads;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;

/** The JDK's HTTP server, on threads that do not keep the JVM alive and that have all ended once it is closed. */
public final class Server implements AutoCloseable {
    /** The JDK's server hides its threads, but they inherit the group and the daemon flag of the one that makes it. */
    private static final ThreadGroup GROUP = new ThreadGroup("millrace dashboard");

    private final HttpServer http;
    private final Exchanges exchanges = new Exchanges();
    private final Audience audience = new Audience();
    private final List<Thread> threads;
    private final URI url;
    private final AtomicBoolean stopped = new AtomicBoolean();

    private Server(InetSocketAddress address, Board board) throws IOException {
        synchronized (Server.class) {
            List<Thread> before = threadsInGroup();
            http = listenInGroup(address, new Routes(new HostCheck(address), board, audience), exchanges);
            threads = threadsInGroup();
            threads.removeAll(before);
        }
        url = urlOf(address, http.getAddress().getPort());
    }

    public static InetSocketAddress loopback(int port) {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException(
                    "The dashboard's port must be from 1 to 65535, or 0 for any that is free, but is " + port + ".");
        }
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    public static Server start(InetSocketAddress address, Board board) throws IOException {
        if (address.isUnresolved()) {
            throw new UnknownHostException("The dashboard cannot listen on \"" + address.getHostString()
                    + "\", which has no address. Name this machine or one of its addresses.");
        }
        return new Server(address, board);
    }

    public URI url() {
        return url;
    }

    @Override
    public void close() {
        // The JDK's server would swallow a pending interrupt.
        boolean interrupted = Thread.interrupted();
        stopListening();
        threads.forEach(Threads::joinUninterruptibly);
        exchanges.interruptAll().forEach(Threads::joinUninterruptibly);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Lets an open page see the final state. It waits for no request's thread, which a user's gauge could block. */
    void beforeExit() {
        try {
            audience.awaitNextLook();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        stopListening();
    }

    private void stopListening() {
        if (stopped.compareAndSet(false, true)) {
            http.stop(0);
        }
    }

    private static HttpServer listenInGroup(InetSocketAddress address, HttpHandler handler, Executor executor)
            throws IOException {
        FutureTask<HttpServer> listening = new FutureTask<>(() -> {
            HttpServer http = HttpServer.create(address, 0);
            http.createContext("/", handler);
            http.setExecutor(executor);
            http.start();
            return http;
        });
        Thread starter = new Thread(GROUP, listening, "millrace dashboard start");
        starter.setDaemon(true);
        starter.start();
        Threads.joinUninterruptibly(starter);
        try {
            return listening.get();
        } catch (ExecutionException e) {
            BindException refusal =
                    new BindException("The dashboard cannot listen on port " + address.getPort() + " of "
                            + address.getHostString() + ": "
                            + requireNonNull(e.getCause()).getMessage()
                            + ". Choose another port, or 0 for any that is free.");
            refusal.initCause(e.getCause());
            throw refusal;
        } catch (InterruptedException e) {
            throw new AssertionError("A task that is done is not waited for.", e);
        }
    }

    private static List<Thread> threadsInGroup() {
        Thread[] found = new Thread[GROUP.activeCount() + 8];
        return new ArrayList<>(Arrays.asList(found).subList(0, GROUP.enumerate(found)));
    }

    private static URI urlOf(InetSocketAddress address, int port) {
        String host = address.getAddress().isAnyLocalAddress() ? "localhost" : address.getHostString();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + "/");
    }
}
