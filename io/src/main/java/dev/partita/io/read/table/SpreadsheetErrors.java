package dev.partita.io.read.table;

/** The texts that spreadsheets show for a formula that failed. */
public final class SpreadsheetErrors {
    private SpreadsheetErrors() {}

    public static boolean isError(String text) {
        return text.startsWith("#") && text.matches("#(N/A|NV|[A-Z_/0]{3,12}[!?]|GETTING_DATA)");
    }
}
