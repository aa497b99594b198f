/** Upper tails and quantiles that keep their relative accuracy far from the centre. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // commons-math3 has no module descriptor
module dev.partita.distributions {
    requires static org.jspecify;
    requires commons.math3;

    exports dev.partita.distributions;
}
