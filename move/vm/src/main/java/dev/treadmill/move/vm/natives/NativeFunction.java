package dev.treadmill.move.vm.natives;

import dev.treadmill.move.vm.value.Value;
import java.util.List;

/** A Move function written in Java. It charges first, then works. */
@FunctionalInterface
public interface NativeFunction {
  List<Value> call(NativeContext context, Arguments arguments);
}
