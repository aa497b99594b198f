/** Renders a report as text, Markdown, CSV, APA sentences or HTML. Users' text stays text in each. */
package dev.partita.io.report;
