package dev.partita.io.report;

import dev.partita.io.json.JsonWriter;
import dev.partita.io.request.Answer;
import dev.partita.io.request.Runner;
import dev.partita.io.table.Look;
import java.io.IOException;
import java.io.Writer;

/** The ways to write an answer. */
public enum Format {
    TEXT,
    JSON,
    R,
    SPSS,
    MARKDOWN,
    CSV,
    APA,
    HTML;

    public void write(Runner.Outcome outcome, Writer target) throws IOException {
        Answer answer = outcome.answer();
        switch (this) {
            case JSON -> JsonWriter.write(answer, target, false);
            case TEXT -> TextRenderer.write(whole(answer, Look.PARTITA), Look.PARTITA, target);
            case R -> TextRenderer.write(whole(answer, Look.R), Look.R, target);
            case SPSS -> TextRenderer.write(whole(answer, Look.SPSS), Look.SPSS, target);
            case MARKDOWN -> MarkdownRenderer.write(whole(answer, Look.PARTITA), target);
            case CSV -> CsvRenderer.write(whole(answer, Look.PARTITA), target);
            case APA -> ApaSentences.write(answer, target);
            case HTML -> HtmlPage.write(outcome, target);
        }
    }

    private static Report whole(Answer answer, Look look) {
        return Report.of(answer, look, Integer.MAX_VALUE);
    }
}
