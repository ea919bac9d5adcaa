/**
 * The language server. {@link dev.whittle.lsp.Server} speaks the protocol through Eclipse LSP4J. A
 * {@code Document} is one version of a text, and answers what is asked while typing; an {@code
 * OpenFile} holds the latest one, and what was proved of it.
 */
package dev.whittle.lsp;
