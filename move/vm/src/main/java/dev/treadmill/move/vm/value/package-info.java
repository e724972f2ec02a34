/**
 * Values, their layouts, BCS, order and arithmetic. A value knows nothing of its type.
 *
 * <p>Hosts and natives work with {@link dev.treadmill.move.vm.value.Value}. The cells behind it are
 * public for the interpreter alone.
 */
package dev.treadmill.move.vm.value;
