package dev.partita.fit;

/** Whether the routes for large designs are taken. All routes give one answer; only tests have cause to choose. */
public enum Route {
    CHEAPEST,
    /** The dense QR and the general construction of hypotheses, at any size. */
    PLAIN,
    /** Every other route wherever it applies, at any size. */
    EAGER;

    public boolean takes(boolean pays) {
        return this == EAGER || (this == CHEAPEST && pays);
    }
}
