package dev.partita.model;

import dev.partita.cells.GatheredData;
import dev.partita.estimator.Estimator;
import dev.partita.estimator.RobustEstimator;
import dev.partita.fit.ResponseFit;
import dev.partita.fit.RowModel;
import dev.partita.hypothesis.TestedTerms;
import dev.partita.option.AnovaOptions;
import dev.partita.problem.ErrorCode;
import dev.partita.result.Variation;
import java.util.Optional;

/** Independent rows whose variances may all differ. */
final class RobustErrors implements ErrorModel {
    private final ResidualErrors plain;
    private final Estimator estimator;

    RobustErrors(GatheredData data, ResponseFit fit) {
        plain = new ResidualErrors(fit, 0);
        estimator = new RobustEstimator(
                fit,
                data.observations("A robust covariance"),
                data.plan().declarations().covariance().orElseThrow());
    }

    @Override
    public Estimator estimator() {
        return estimator;
    }

    @Override
    public boolean testsByWald() {
        return true;
    }

    @Override
    public TestedTerms test(ResponseFit tested, AnovaOptions options) {
        throw ErrorCode.BAD_DESIGN.refuse(
                "Pooling and unweighted means assume one variance, and so have no robust form. Use Types I to IV.");
    }

    @Override
    public Optional<String> dependence() {
        return Optional.empty();
    }

    @Override
    public Variation residual() {
        return plain.residual();
    }

    @Override
    public RowModel rows() {
        return plain.rows();
    }

    @Override
    public Estimator withCellVariances() {
        return plain.withCellVariances();
    }
}
