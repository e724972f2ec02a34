package dev.treadmill.testing.debug;

import dev.treadmill.execution.Observer;
import dev.treadmill.move.vm.translator.Probes;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A test or a transaction that can be run under the debugger. */
public interface Debuggee {
  /** The modules that have source. The debugger runs through all others. */
  List<Listing> listings();

  /** Runs it to its end, on code that has the probes. */
  Ending run(Probes probes, Observer observer);

  /** {@code report} says for people how it ended. */
  record Ending(boolean succeeded, String report) {}

  /** Makes a debuggee from the attributes of an editor's launch configuration. */
  interface Launcher {
    /** Throws an exception whose message is for the user. {@code notes} go to the editor too. */
    Debuggee launch(Map<String, Object> attributes, Consumer<String> notes);
  }
}
