/** Checks whether the controller and its switches can keep the promise. Pure: the facts are passed in. */
package org.sovsfc.app.doctor;
