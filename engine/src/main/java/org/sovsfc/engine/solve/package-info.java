/** The methods that choose embeddings for many chains at once. */
package org.sovsfc.engine.solve;
