/**
 * The immutable nouns: a network, the chains asked of it, and plans. Zone names are held in lower case and function
 * names in upper case; whoever reads outside text folds them with {@link org.sovsfc.engine.model.Names}.
 */
package org.sovsfc.engine.model;
