/**
 * What the jobs give. A number that is not known is NaN. Later releases may add components to these records, and keep
 * their accessors .
 */
package org.fieldfuse.study.result;
