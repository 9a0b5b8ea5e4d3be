/** The name under which operators know the flow provider's settings. */
package org.onosproject.provider.of.flow.impl;
