package dev.partita.app.server;

import dev.partita.problem.ErrorCode;
import java.io.Closeable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A running server. Closing it stops new requests and lets those under way finish. */
public final class AnalysisServer implements Closeable {
    private final Server server;
    private final ServerConnector connector;
    private final ExecutorService workers;

    /** Port 0 takes any free port. */
    public AnalysisServer(String host, int port, ServerLimits limits) {
        workers = Executors.newFixedThreadPool(limits.workers(), task -> {
            Thread worker = new Thread(task, "partita-worker");
            worker.setDaemon(true);
            return worker;
        });
        // Each admitted request holds a thread; the rest keep /health and refusals prompt.
        server = new Server(new QueuedThreadPool(limits.workers() + limits.queue() + 32));
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setHost(host);
        connector.setPort(port);
        // A connection is idle while its request is computed, so this must outlast the computation.
        connector.setIdleTimeout(limits.timeout().toMillis() + 5000);
        server.addConnector(connector);
        server.setHandler(new GracefulHandler(new Routes(limits, workers)));
        server.setErrorHandler(Routes::answerProtocolError);
        server.setStopTimeout(limits.timeout().toMillis() + 1000);
        try {
            server.start();
        } catch (Exception failure) {
            stop(server, workers);
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            throw ErrorCode.BAD_REQUEST.refuse("Cannot listen on " + host + ":" + port + " (" + cause.getMessage()
                    + "). Choose another --host or --port.");
        }
    }

    public int port() {
        return connector.getLocalPort();
    }

    public void awaitStop() throws InterruptedException {
        server.join();
    }

    @Override
    public void close() {
        stop(server, workers);
    }

    private static void stop(Server server, ExecutorService workers) {
        try {
            server.stop();
        } catch (Exception failure) {
            System.err.println("partita: some requests were cut off while stopping.");
        } finally {
            workers.shutdownNow();
        }
    }
}
