/** What every part of the service is handed: its settings, a clock and a thread. */
package org.sovsfc.app.runtime;
