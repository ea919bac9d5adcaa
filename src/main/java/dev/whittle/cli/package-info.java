/** The commands: their options, their order of work and their exit statuses. */
package dev.whittle.cli;
