/** The general linear model. Start at {@link dev.partita.LinearModel}. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // EJML has no module descriptors
module dev.partita.engine {
    requires static org.jspecify;
    requires static java.sql;
    requires dev.partita.distributions;
    requires ejml.core;
    requires ejml.ddense;

    exports dev.partita;
    exports dev.partita.option;
    exports dev.partita.problem;
    exports dev.partita.result;
}
