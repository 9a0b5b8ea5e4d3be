/** The JSON of what-if questions, of their answers and of explanations. */
package org.sovsfc.engine.questions;
