/** Turns the service's JSON documents into text that is safe to send to a terminal. */
package org.sovsfc.cli.view;
