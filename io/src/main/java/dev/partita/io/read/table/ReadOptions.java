package dev.partita.io.read.table;

import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What the caller says about a file. Whatever is absent is detected.
 *
 * @param ragged whether rows may end early, as columns of unequal length do
 * @param fitsHeader whether a row has the names that the request uses, which tells the header from titles above it
 */
public record ReadOptions(
        Optional<String> sheet,
        Optional<String> delimiter,
        Optional<String> decimal,
        Optional<String> encoding,
        MissingMarkers missing,
        boolean ragged,
        Predicate<List<String>> fitsHeader) {

    public Optional<Charset> charset() {
        try {
            return encoding.isPresent() ? Optional.of(Charset.forName(encoding.get())) : Optional.empty();
        } catch (IllegalArgumentException unknown) {
            throw ErrorCode.BAD_REQUEST.refuse("There is no encoding " + Words.quote(encoding.orElse(""))
                    + ". Use a name such as UTF-8, windows-1251 or Shift_JIS.");
        }
    }
}
