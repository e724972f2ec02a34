package dev.treadmill.execution;

import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.interpreter.Tracer;

/** Watches a transaction run: each call and return, and how it fails if it does. */
public interface Observer extends Tracer {
  /** The calls that are open end here, without results. */
  void failed(MoveFailure failure, long gasUsed);
}
