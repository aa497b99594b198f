/** The request and the answer that batch, the command line, HTTP and Spark share. */
package dev.partita.io.request;
