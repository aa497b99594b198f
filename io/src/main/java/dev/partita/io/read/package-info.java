/** Opens data of any kind and streams it to the engine. */
package dev.partita.io.read;
