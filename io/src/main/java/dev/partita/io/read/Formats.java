package dev.partita.io.read;

import dev.partita.problem.ErrorCode;

/** Names the kinds of file that are not read, by their first bytes. */
final class Formats {
    static final int SIGNATURE = 512;

    private Formats() {}

    /** Takes the first bytes, one to a character. */
    static void refuseIfForeign(String start) {
        String name = name(start);
        if (!name.isEmpty()) {
            throw ErrorCode.UNREADABLE_FILE.refuse("The file is " + name
                    + ", which Partita does not read. Save it as CSV, .xlsx or .sav, without a password.");
        }
    }

    private static String name(String start) {
        String[] known = {
            "\u00D0\u00CF\u0011\u00E0", "an old .xls workbook, or a workbook with a password",
            "HEADER RECORD*******LIB", "a SAS transport file (.xpt)",
            "\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081`", "a SAS data set (.sas7bdat)",
            "PAR1\u0015", "a Parquet file",
            "ARROW1\0", "an Arrow or Feather file",
            "<stata_dta>", "a Stata data set (.dta)",
            "X\n\0\0\0", "an R object (.rds)",
            "RDX2\n", "an R workspace (.RData)",
            "RDX3\n", "an R workspace (.RData)",
            "SQLite format 3", "an SQLite database",
            "%PDF-", "a PDF document",
            "{\\rtf", "an RTF document",
            "\u0089HDF", "an HDF5 file",
            "BZh91AY", "packed by bzip2",
            "\u00FD7zXZ", "packed by xz",
            "(\u00B5/\u00FD", "packed by zstd"
        };
        for (int i = 0; i < known.length; i += 2) {
            if (start.startsWith(known[i])) {
                return known[i + 1];
            }
        }
        if (start.startsWith("ENCRYPTEDSAV", 8) || start.contains("SPSS PORT FILE")) {
            return start.contains("SPSS PORT FILE") ? "an SPSS portable file (.por)" : "an SPSS file with a password";
        }
        if (start.startsWith("PK\u0003\u0004") && start.contains("opendocument")) {
            return "an OpenDocument file (.ods)";
        }
        String text = (start.startsWith("\u00EF\u00BB\u00BF") ? start.substring(3) : start).stripLeading();
        if (text.startsWith("<")
                && text.matches("(?is)<(!doctype|!--|\\?xml|html|head|meta|body|table|div|style)\\b.*")) {
            return text.startsWith("<?xml") ? "XML" : "HTML";
        }
        return (text.startsWith("{") || text.startsWith("["))
                        && text.matches("(?s)(\\{\\s*\"[^\"]*\"\\s*:|\\[\\s*[{\\[\"]).*")
                ? "JSON"
                : "";
    }
}
