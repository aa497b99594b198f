package dev.partita.io.read.table;

import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import java.util.Locale;

/** The stated limits of the readers. */
public enum ReadLimits {
    FIELD(1 << 16, "bytes in a field"),
    LINE(1 << 23, "bytes in a line"),
    COLUMNS(200_000, "columns"),
    WORKBOOK(1L << 30, "bytes in an unpacked workbook"),
    DICTIONARY(1 << 25, "bytes in the dictionary of an SPSS file");

    private final long most;
    private final String what;

    ReadLimits(long most, String what) {
        this.most = most;
        this.what = what;
    }

    public long most() {
        return most;
    }

    public PartitaException exceeded(String cure) {
        return ErrorCode.LIMIT_EXCEEDED.refuse(String.format(Locale.ROOT, "The limit is %,d %s. %s", most, what, cure));
    }
}
