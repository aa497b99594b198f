package dev.partita.problem;

/** A refusal. Its message names the cause and the cure, and is fit to show to a user. */
public final class PartitaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ErrorCode code;

    PartitaException(ErrorCode code, String message) {
        super(message);
        this.code = code;
    }

    /** Returns the kind of refusal. */
    public ErrorCode code() {
        return code;
    }
}
