/** The choices that analyses offer. In JSON and on the command line each is its name in lower case, with hyphens. */
package dev.partita.option;
