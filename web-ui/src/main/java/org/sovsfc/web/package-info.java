/** Translates HTTP to calls of {@link org.sovsfc.api.ChainService} and serves the page. It decides nothing. */
package org.sovsfc.web;
