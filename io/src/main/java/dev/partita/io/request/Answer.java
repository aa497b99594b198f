package dev.partita.io.request;

import dev.partita.io.json.Tagged;
import dev.partita.io.read.table.Reading;
import dev.partita.problem.Warning;
import dev.partita.result.Predictor;
import java.util.List;
import java.util.Optional;

/** The answer to a request. What describes the data is absent when there were none, as for power. */
public record Answer(
        Optional<Object> id,
        Optional<String> formula,
        Optional<String> weights,
        double alpha,
        Optional<Long> n,
        Optional<Long> dropped,
        Optional<Reading> source,
        List<Predictor> predictors,
        List<Tagged> results,
        List<Warning> warnings) {}
