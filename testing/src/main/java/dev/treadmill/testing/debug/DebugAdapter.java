package dev.treadmill.testing.debug;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakpointsFilter;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.SourceResponse;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.launch.DSPLauncher;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** Answers an editor's requests for one debugging session. They arrive one at a time. */
public final class DebugAdapter implements IDebugProtocolServer {
  private static final String FAILURES = "failures";

  private final Debuggee.Launcher launcher;
  private final ExecutorService threads = Executors.newCachedThreadPool(DebugAdapter::daemon);
  private @Nullable Editor editor;
  private @Nullable Launch launch;

  /** Set by the code's thread as it halts. */
  private volatile @Nullable Inspection inspection;

  private record Launch(Debuggee debuggee, Sources sources, Stepper stepper) {}

  private DebugAdapter(Debuggee.Launcher launcher) {
    this.launcher = launcher;
  }

  /** Serves an editor until it closes the input. */
  public static void serve(Debuggee.Launcher launcher, InputStream in, OutputStream out)
      throws InterruptedException, ExecutionException {
    DebugAdapter adapter = new DebugAdapter(launcher);
    var connection =
        DSPLauncher.createServerLauncher(
            adapter, in, out, adapter.threads, UnaryOperator.identity());
    adapter.editor = new Editor(connection.getRemoteProxy());
    try {
      connection.startListening().get();
    } finally {
      adapter.threads.shutdownNow();
    }
  }

  @Override
  public CompletableFuture<Capabilities> initialize(InitializeRequestArguments request) {
    ExceptionBreakpointsFilter failures = new ExceptionBreakpointsFilter();
    failures.setFilter(FAILURES);
    failures.setLabel("Aborts and runtime errors");
    failures.setDefault_(true);
    return answer(
        new Capabilities(),
        offer -> {
          if (Objects.equals(request.getLinesStartAt1(), false)) {
            throw new IllegalArgumentException("Treadmill counts lines from 1.");
          }
          offer.setSupportsConfigurationDoneRequest(true);
          offer.setSupportsEvaluateForHovers(true);
          offer.setExceptionBreakpointFilters(new ExceptionBreakpointsFilter[] {failures});
        });
  }

  /** Breakpoints are asked for only once there is code to place them in. */
  @Override
  public CompletableFuture<Void> launch(Map<String, Object> attributes) {
    return perform(
        () -> {
          Debuggee debuggee = launcher.launch(attributes, editor()::print);
          Sources sources = new Sources(debuggee.listings());
          Stepper stepper =
              new Stepper(
                  sources.byModule(),
                  halt -> {
                    inspection = new Inspection(halt, sources);
                    editor().stopped(halt);
                  },
                  line -> editor().print("[debug] " + line));
          if (Objects.equals(attributes.get("stopOnEntry"), true)) {
            stepper.stopSoon("entry");
          }
          launch = new Launch(debuggee, sources, stepper);
          editor().client().initialized();
        });
  }

  @Override
  public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments request) {
    return answer(
        new SetBreakpointsResponse(),
        reply -> {
          List<Listing> modules = launched().sources().modulesIn(request.getSource());
          SourceBreakpoint[] wanted =
              Objects.requireNonNullElse(request.getBreakpoints(), new SourceBreakpoint[0]);
          reply.setBreakpoints(
              Arrays.stream(wanted)
                  .map(each -> Sources.place(each.getLine(), modules))
                  .toArray(Breakpoint[]::new));
          Set<Integer> lines =
              Arrays.stream(reply.getBreakpoints())
                  .map(Breakpoint::getLine)
                  .collect(Collectors.toSet());
          modules.forEach(listing -> launched().stepper().setBreakpoints(listing.module(), lines));
        });
  }

  @Override
  public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
      SetExceptionBreakpointsArguments request) {
    return answer(
        new SetExceptionBreakpointsResponse(),
        reply ->
            launched()
                .stepper()
                .stopAtFailures(Arrays.asList(request.getFilters()).contains(FAILURES)));
  }

  @Override
  public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments request) {
    return perform(
        () -> {
          Launch ready = launched();
          threads.execute(() -> editor().ended(run(ready)));
        });
  }

  @Override
  public CompletableFuture<ThreadsResponse> threads() {
    var only = new org.eclipse.lsp4j.debug.Thread();
    only.setId(Editor.THREAD);
    only.setName("Move");
    return answer(
        new ThreadsResponse(),
        reply -> reply.setThreads(new org.eclipse.lsp4j.debug.Thread[] {only}));
  }

  @Override
  public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments request) {
    return answer(
        new StackTraceResponse(),
        reply -> {
          List<StackFrame> frames = halted().frames();
          int levels = Objects.requireNonNullElse(request.getLevels(), 0);
          reply.setTotalFrames(frames.size());
          reply.setStackFrames(
              frames.stream()
                  .skip(Objects.requireNonNullElse(request.getStartFrame(), 0))
                  .limit(levels == 0 ? frames.size() : levels)
                  .toArray(StackFrame[]::new));
        });
  }

  @Override
  public CompletableFuture<ScopesResponse> scopes(ScopesArguments request) {
    return answer(
        new ScopesResponse(),
        reply -> reply.setScopes(halted().scopes(request.getFrameId()).toArray(Scope[]::new)));
  }

  @Override
  public CompletableFuture<VariablesResponse> variables(VariablesArguments request) {
    return answer(
        new VariablesResponse(),
        reply ->
            reply.setVariables(
                halted().variables(request.getVariablesReference()).toArray(Variable[]::new)));
  }

  @Override
  public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments request) {
    return answer(
        new EvaluateResponse(),
        reply -> {
          Variable found =
              halted()
                  .evaluate(
                      request.getExpression(), Objects.requireNonNullElse(request.getFrameId(), 1));
          reply.setResult(found.getValue());
          reply.setType(found.getType());
          reply.setVariablesReference(found.getVariablesReference());
        });
  }

  @Override
  public CompletableFuture<SourceResponse> source(SourceArguments request) {
    return answer(
        new SourceResponse(),
        reply ->
            reply.setContent(
                launched()
                    .sources()
                    .text(request.getSourceReference())
                    .orElseThrow(() -> new IllegalArgumentException("There is no such source."))));
  }

  @Override
  public CompletableFuture<ContinueResponse> continue_(ContinueArguments request) {
    return resume(Stepper.Motion.CONTINUE).thenApply(resumed -> new ContinueResponse());
  }

  @Override
  public CompletableFuture<Void> next(NextArguments request) {
    return resume(Stepper.Motion.OVER);
  }

  @Override
  public CompletableFuture<Void> stepIn(StepInArguments request) {
    return resume(Stepper.Motion.INTO);
  }

  @Override
  public CompletableFuture<Void> stepOut(StepOutArguments request) {
    return resume(Stepper.Motion.OUT);
  }

  @Override
  public CompletableFuture<Void> pause(PauseArguments request) {
    return perform(() -> launched().stepper().stopSoon("pause"));
  }

  /** The editor closes the input next, which ends the session. */
  @Override
  public CompletableFuture<Void> disconnect(DisconnectArguments request) {
    return perform(() -> inspection = null);
  }

  private static Debuggee.Ending run(Launch ready) {
    try {
      return ready.debuggee().run(ready.stepper(), ready.stepper());
    } catch (RuntimeException e) { // Such as a node that has gone. The editor must not wait on.
      return new Debuggee.Ending(false, String.valueOf(e.getMessage()));
    }
  }

  private CompletableFuture<Void> resume(Stepper.Motion motion) {
    return perform(
        () -> {
          halted();
          inspection = null;
          launched().stepper().resume(motion);
        });
  }

  private Editor editor() {
    return requireNonNull(editor);
  }

  private Launch launched() {
    return requireNonNull(launch, "Nothing has been launched.");
  }

  private Inspection halted() {
    return requireNonNull(inspection, "The code is not stopped.");
  }

  private static CompletableFuture<Void> perform(Runnable work) {
    return answer(work, Runnable::run).thenAccept(done -> {});
  }

  /** What goes wrong is the request's error, which editors show as it is. */
  private static <T> CompletableFuture<T> answer(T reply, Consumer<T> fill) {
    try {
      fill.accept(reply);
      return CompletableFuture.completedFuture(reply);
    } catch (RuntimeException e) {
      return CompletableFuture.failedFuture(
          new ResponseErrorException(
              new ResponseError(
                  ResponseErrorCode.RequestFailed, String.valueOf(e.getMessage()), null)));
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "move-debugger");
    thread.setDaemon(true);
    return thread;
  }
}
