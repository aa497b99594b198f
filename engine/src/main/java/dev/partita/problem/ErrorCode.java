package dev.partita.problem;

/** Why a request was refused. The JSON code is the name in lower case. */
public enum ErrorCode {
    /** An option is unknown, missing or out of range. */
    BAD_REQUEST,
    /** The formula cannot be read. */
    BAD_FORMULA,
    /** A name matches no column. */
    UNKNOWN_COLUMN,
    /** A numeric predictor with many values was declared neither factor nor covariate. */
    AMBIGUOUS_PREDICTOR,
    /** A file is absent, damaged or of an unknown kind. */
    UNREADABLE_FILE,
    /** A value cannot be used. */
    BAD_DATA,
    /** The analysis has no answer for this design. */
    BAD_DESIGN,
    /** The input is past a stated limit. */
    LIMIT_EXCEEDED,
    /** A fault in Partita. */
    INTERNAL;

    /** Returns a refusal of this kind, to be thrown. */
    public PartitaException refuse(String message) {
        return new PartitaException(this, message);
    }
}
