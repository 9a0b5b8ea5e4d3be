/** The ONOS shell's commands, one class each: a command turns its options into one call of the service. */
package org.sovsfc.cli;
