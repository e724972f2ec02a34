package dev.treadmill.testing.debug;

import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/** The events that an editor is sent. */
record Editor(IDebugProtocolClient client) {
  /** Move has one thread. */
  static final int THREAD = 1;

  void print(String text) {
    OutputEventArguments event = new OutputEventArguments();
    event.setCategory("stdout");
    event.setOutput(text + "\n");
    client.output(event);
  }

  void stopped(Stepper.Halt halt) {
    StoppedEventArguments event = new StoppedEventArguments();
    event.setReason(halt.reason());
    event.setThreadId(THREAD);
    halt.failure()
        .ifPresent(failure -> event.setText(failure.abortMessage().orElse(failure.getMessage())));
    client.stopped(event);
  }

  void ended(Debuggee.Ending ending) {
    print(ending.report());
    ExitedEventArguments event = new ExitedEventArguments();
    event.setExitCode(ending.succeeded() ? 0 : 1);
    client.exited(event);
    client.terminated(new TerminatedEventArguments());
  }
}
