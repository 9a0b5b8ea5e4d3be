/** Choosing embeddings for many chains at once: the contract is here, and the methods are in the packages below. */
package org.sovsfc.engine.solve;
