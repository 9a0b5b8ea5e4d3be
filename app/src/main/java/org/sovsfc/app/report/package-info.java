/** The documents that the service answers with. They only read snapshots. */
package org.sovsfc.app.report;
