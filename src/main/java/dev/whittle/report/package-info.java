/** What people and scripts see: the terminal, {@code report.json} and the HTML page. */
package dev.whittle.report;
