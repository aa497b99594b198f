/** The command line. Flags become a request, which is then served like any other. */
package dev.partita.app.cli;
