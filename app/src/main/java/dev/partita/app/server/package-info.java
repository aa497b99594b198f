/** The HTTP backend, on Jetty. Nothing here is loaded unless it is asked for. */
package dev.partita.app.server;
