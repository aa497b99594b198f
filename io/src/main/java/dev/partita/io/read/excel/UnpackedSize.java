package dev.partita.io.read.excel;

import dev.partita.io.read.table.ReadLimits;
import dev.partita.problem.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Holds a workbook to the limits before any of its XML is parsed. */
final class UnpackedSize {
    private UnpackedSize() {}

    static void check(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            if (entries.stream()
                            .mapToDouble(entry -> (double) Math.max(0, entry.getSize()))
                            .sum()
                    > (double) ReadLimits.WORKBOOK.most()) {
                throw ReadLimits.WORKBOOK.exceeded("Save the sheet as CSV, which has no such limit.");
            }
            for (ZipEntry entry : entries) {
                // Sheets stream; shared strings and styles are held whole.
                if ((entry.getName().contains("sharedStrings")
                                || entry.getName().contains("styles"))
                        && entry.getSize() > Runtime.getRuntime().maxMemory() / 6) {
                    throw ErrorCode.LIMIT_EXCEEDED.refuse(
                            "The workbook's " + entry.getName()
                                    + " is over the limit, a sixth of the heap. Save the sheet as CSV, or raise the heap (-Xmx).");
                }
                try (InputStream content = zip.getInputStream(entry)) {
                    verify(content, entry);
                }
            }
        }
    }

    /** The sizes in a zip's directory are only claims. */
    private static void verify(InputStream content, ZipEntry entry) throws IOException {
        boolean cells =
                entry.getName().contains("worksheets/") || entry.getName().contains("sharedStrings");
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        long sinceTag = 0;
        for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
            total += count;
            if (total > entry.getSize()) {
                throw ReadLimits.WORKBOOK.exceeded(
                        "This one unpacks to more than it declares, so it cannot be trusted. Save it again.");
            }
            int tag = count - 1;
            while (tag >= 0 && buffer[tag] != '<') {
                tag--;
            }
            sinceTag = tag < 0 ? sinceTag + count : count - tag;
            if (cells && sinceTag > ReadLimits.LINE.most()) {
                throw ReadLimits.FIELD.exceeded("A cell of the workbook is far longer. Remove it.");
            }
        }
    }
}
