/** The command line and the server. Programs use them through flags, JSON and routes; no class is exported. */
@org.jspecify.annotations.NullMarked
module dev.partita.app {
    requires static org.jspecify;
    requires dev.partita.engine;
    requires dev.partita.io;
    requires info.picocli;
    requires org.eclipse.jetty.server;
}
