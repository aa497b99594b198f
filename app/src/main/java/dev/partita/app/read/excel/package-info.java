/** Excel workbooks, through fastexcel's streaming reader. */
package dev.partita.app.read.excel;
