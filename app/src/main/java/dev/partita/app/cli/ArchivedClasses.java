package dev.partita.app.cli;

import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Lists our classes for the launcher's class-data archive. One that is missing there costs a run the opening of the jar. */
public final class ArchivedClasses {
    private static final String SUFFIX = ".class";

    private ArchivedClasses() {}

    /** The argument is the jar. */
    public static void main(String[] arguments) throws IOException {
        try (ZipFile jar = new ZipFile(arguments[0])) {
            jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith("dev/partita/") && !name.contains("/server/"))
                    .filter(name -> name.endsWith(SUFFIX) && !name.contains("-info"))
                    .forEach(name -> System.out.println(name.substring(0, name.length() - SUFFIX.length())));
        }
    }
}
