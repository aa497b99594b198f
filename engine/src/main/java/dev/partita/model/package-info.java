/** The fitted model that every analysis starts from. */
package dev.partita.model;
