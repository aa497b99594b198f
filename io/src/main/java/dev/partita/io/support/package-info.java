/** Wording and resources shared by the readers, the requests and the reports. */
package dev.partita.io.support;
