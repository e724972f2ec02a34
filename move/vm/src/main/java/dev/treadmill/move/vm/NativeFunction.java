package dev.treadmill.move.vm;

import java.util.List;

/** A Move function written in Java. It charges first, then works. */
@FunctionalInterface
public interface NativeFunction {
  List<Value> call(NativeContext context, Arguments arguments);
}
