/** Turns the service's answers into text that is safe to send to a terminal. */
package org.sovsfc.cli.view;
