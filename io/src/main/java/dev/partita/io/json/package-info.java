/** JSON in and out, on Jackson's streaming layer alone, which starts fast. */
package dev.partita.io.json;
