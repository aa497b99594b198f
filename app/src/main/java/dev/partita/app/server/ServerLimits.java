package dev.partita.app.server;

import dev.partita.problem.ErrorCode;
import java.time.Duration;

/**
 * What one server will take on.
 *
 * @param workers how many requests are computed at once
 * @param queue how many more may wait, once their bodies have arrived
 * @param timeout for a request's whole stay, from its first byte
 */
public record ServerLimits(int bodyBytes, Duration timeout, int workers, int queue) {
    public ServerLimits {
        if (bodyBytes < 1
                || timeout.isNegative()
                || timeout.isZero()
                || workers < 1
                || workers > 1024
                || queue < 0
                || queue > 4096) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "The body size and the timeout must be positive, the workers 1 to 1,024 and the queue 0 to 4,096.");
        }
    }
}
