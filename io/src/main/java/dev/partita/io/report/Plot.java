package dev.partita.io.report;

import java.util.List;

/**
 * The data of one plot, which report.js draws.
 *
 * @param kind box, means, lines (whose series alternate between a group's points and its line), intervals, residuals or quantiles
 * @param categories the labels along the categorical axis, if there is one
 */
public record Plot(
        String kind,
        String title,
        String caption,
        String xLabel,
        String yLabel,
        List<String> categories,
        List<Series> series) {
    /** A point is: five numbers and a mean for a box; estimate, lower and upper for an interval; else x and y. */
    public record Series(String name, List<List<Double>> points) {}
}
