/** Excel workbooks, through fastexcel's streaming reader. */
package dev.partita.io.read.excel;
