/** What stands between operators: forks, merges, defensive copies, and routers into rings. */
@NullMarked
package io.millrace.internal.wiring;

import org.jspecify.annotations.NullMarked;
