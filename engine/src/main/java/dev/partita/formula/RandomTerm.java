package dev.partita.formula;

import java.util.List;

/**
 * Effects that vary at random among the levels of a grouping, as in {@code (x | g)}.
 *
 * @param independent whether each column has a variance of its own and no correlation, as with a double bar
 */
public record RandomTerm(Term group, List<Term> effects, boolean independent) {}
