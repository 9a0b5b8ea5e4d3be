/** Tab completion from the live network. */
package org.sovsfc.cli.completion;
