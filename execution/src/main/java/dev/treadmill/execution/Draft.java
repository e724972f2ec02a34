package dev.treadmill.execution;

import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.execution.natives.Events;
import dev.treadmill.execution.natives.Origin;
import dev.treadmill.execution.natives.PublishRequest;
import dev.treadmill.execution.natives.Resources;
import dev.treadmill.execution.natives.Tables;
import dev.treadmill.execution.natives.library.AggregatorStore;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.interpreter.CodeSpace;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.transaction.ChainId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Changes on top of a state that may yet be thrown away: writes, events and newly published code.
 * Move runs on it one session after another, each seeing what the earlier ones did.
 */
final class Draft {
  private final Overlay state;
  private final Origin origin;
  private final DebugOutput debug;
  private final PublishRequest.Inbox inbox = new PublishRequest.Inbox();
  private final List<Event> events = new ArrayList<>();
  private final Set<TableTypes> tables = new LinkedHashSet<>();
  private MoveState move;
  private @Nullable Observer observer;

  Draft(CodeSpace code, StateView base, Origin origin, DebugOutput debug) {
    this.state = new Overlay(base);
    this.origin = origin;
    this.debug = debug;
    this.move = new MoveState(code, state);
  }

  /** A draft on top of this one, which has no effect on it unless it is {@link #merge merged}. */
  Draft fork() {
    return new Draft(move.code(), state, origin, debug).observedBy(observer);
  }

  Draft observedBy(@Nullable Observer watcher) {
    observer = watcher;
    return this;
  }

  void addTable(TableTypes table) {
    tables.add(table);
  }

  void merge(Draft fork) {
    state.apply(fork.state.writes());
    events.addAll(fork.events);
    tables.addAll(fork.tables);
    useCode(fork.move.code());
  }

  Overlay state() {
    return state;
  }

  MoveState move() {
    return move;
  }

  GasSchedule prices() {
    return move.code().prices();
  }

  Origin origin() {
    return origin;
  }

  List<Event> events() {
    return events;
  }

  Optional<PublishRequest> publishRequest() {
    return inbox.request();
  }

  void useCode(CodeSpace code) {
    move = new MoveState(code, state);
  }

  /** Runs {@code work} in a new session and keeps its effects. If it throws, there are none. */
  <T> T run(GasMeter gas, Function<Session, T> work) {
    Resources resources =
        new Resources(
            state,
            move::keyOf,
            gas,
            move.code().metering(),
            Tariff.READ.in(prices()),
            Tariff.READ_PER_BYTE.in(prices()));
    Tables touched = new Tables(state, origin);
    Events emitted = new Events();
    Session session =
        move.code()
            .newSession(move.modules(), resources, gas)
            .with(Resources.class, resources)
            .with(Tables.class, touched)
            .with(AggregatorStore.class, touched)
            .with(ChainId.class, FrameworkState.chainId(state))
            .with(Metering.class, move.code().metering())
            .with(Events.class, emitted)
            .with(Origin.class, origin)
            .with(PublishRequest.Inbox.class, inbox)
            .with(DebugOutput.class, debug);
    T result = observer == null ? work.apply(session) : observe(observer, session, work);
    resources.storeIn(state, session.finish());
    tables.addAll(touched.storeIn(state, move.code().metering()));
    events.addAll(emitted.emitted());
    return result;
  }

  /** Calls a function of the framework, whatever its visibility. */
  List<Value> call(GasMeter gas, String module, String function, Value... arguments) {
    return run(
        gas,
        session ->
            session.call(
                session.function(ModuleId.framework(module), function, List.of()),
                List.of(arguments)));
  }

  TransactionOutput output(ExecutionStatus status, long gasUsed) {
    return new TransactionOutput(status, gasUsed, state.writes(), events, List.copyOf(tables));
  }

  private static <T> T observe(Observer observer, Session session, Function<Session, T> work) {
    try {
      return work.apply(session.tracedBy(observer));
    } catch (MoveFailure failure) {
      observer.failed(failure, session.gas().used());
      throw failure;
    }
  }
}
