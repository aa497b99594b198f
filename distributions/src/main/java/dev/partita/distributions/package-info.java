/** Upper tails and their inverses. Tails are computed directly, never as one minus a distribution function.
 *
 * <pre>{@code
 * double p = FDistribution.upperTail(200, 3, 36);
 * double q = StudentizedRange.of(4).upperQuantile(0.05, 20);
 * }</pre>
 *
 * <p>A statistic that is NaN gives NaN. A parameter out of range throws {@link java.lang.IllegalArgumentException}. Degrees of
 * freedom may be fractional, and error degrees of freedom infinite. Everything here is thread-safe. */
package dev.partita.distributions;
