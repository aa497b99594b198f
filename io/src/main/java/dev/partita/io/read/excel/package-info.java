/** Excel workbooks, read as a stream of XML by the rules of ECMA-376, transitional or strict. */
package dev.partita.io.read.excel;
