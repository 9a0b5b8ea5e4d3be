/** Makes the API's answers from snapshots, and changes nothing. */
package org.sovsfc.app.report;
