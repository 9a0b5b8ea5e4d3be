/**
 * The public Java API of Sovereign SFC: start at {@link org.sovsfc.api.ChainService}. Every other package is internal
 * and may change in any release.
 */
package org.sovsfc.api;
