package dev.treadmill.move.vm.interpreter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.TypeTag;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class NativeTest {
  private static final TestChain CHAIN =
      new TestChain(
          """
          module 0x1::host {
            native public fun swap<T>(a: &mut T, b: &mut T);
            native public fun greeting(): vector<u8>;
            native public fun refuse();
            native public fun absent();
            native public fun captures(f: ||u64): vector<u8>;
          }
          module 0xab::m {
            use 0x1::host;
            fun swaps(): (u8, u8) { let (x, v) = (1u8, b"\\x02"); host::swap(&mut x, &mut v[0]); (x, v[0]) }
            fun greets(): vector<u8> { host::greeting() }
            fun captured(x: u8): vector<u8> { host::captures(|| (x as u64)) }
            fun refused() { host::refuse() }
            fun unimplemented() { host::absent() }
          }
          """,
          NativeRegistry.builder()
              .add(
                  "host",
                  "captures",
                  (context, arguments) ->
                      List.of(
                          Value.string(
                                  context.capturedTypes(arguments.get(0).asClosure()).toString())
                              .field(0)))
              .add(
                  "host",
                  "swap",
                  (context, arguments) -> {
                    arguments.reference(0).swap(arguments.reference(1));
                    return List.of();
                  })
              .add(
                  "host",
                  "greeting",
                  (context, arguments) -> {
                    String text = context.extension(String.class) + context.callers().get(0).name();
                    return List.of(Value.string(text).field(0));
                  })
              .add(
                  "host",
                  "refuse",
                  (context, arguments) -> {
                    throw context.abort(3);
                  }));

  @Test
  void nativeWritesThroughReferences() {
    assertThat(CHAIN.call("m::swaps")).map(Value::asLong).containsExactly(2L, 1L);
  }

  @Test
  void nativeSeesItsHostAndItsCaller() {
    Session session = CHAIN.session().with(String.class, "hello, ");

    assertThat(TestChain.call(session, "m::greets").get(0).asBytes())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("hello, greets");
    assertThat(CHAIN.failure("m::greets").status()).isEqualTo(StatusCode.VM_EXTENSION_ERROR);
  }

  @Test
  void nativeSeesTheTypesThatAClosureCaptured() {
    assertThat(CHAIN.call("m::captured", Value.u8(1)).get(0).asBytes())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("[u8]");
  }

  @Test
  void nativeAbortsInItsOwnModule() {
    MoveFailure failure = CHAIN.failure("m::refused");

    assertThat(failure.abortCode()).isEqualTo(3);
    assertThat(failure.location().module()).contains(ModuleId.framework("host"));
  }

  @Test
  void unimplementedNativeFailsByNameWhenCalled() {
    assertThat(CHAIN.failure("m::unimplemented"))
        .hasMessageContaining("0x1::host::absent is not implemented");
  }

  @Test
  void nativeCannotBeRegisteredTwice() {
    assertThatThrownBy(
            () -> NativeRegistry.builder().add("vector", "swap", (context, arguments) -> List.of()))
        .hasMessageContaining("twice");
  }

  @Test
  void vectorInstructionsWorkAsFunctions() {
    Session session = CHAIN.session();
    Function<String, MoveFunction> vector =
        name ->
            session.function(ModuleId.framework("vector"), name, List.of(TypeTag.Primitive.U32));
    Value reference = Value.referenceTo(session.call(vector.apply("empty"), List.of()).get(0));

    session.call(vector.apply("push_back"), List.of(reference, Value.u32(5)));
    session
        .call(vector.apply("borrow_mut"), List.of(reference, Value.u64(0)))
        .get(0)
        .asReference()
        .set(Value.u32(6));

    assertThat(session.call(vector.apply("pop_back"), List.of(reference)).get(0).asLong())
        .isEqualTo(6);
    assertThat(session.call(vector.apply("length"), List.of(reference)).get(0).asLong()).isZero();
  }

  @Test
  void tracerSeesEachCallWithItsValues() {
    List<String> trace = new ArrayList<>();
    Tracer tracer =
        new Tracer() {
          @Override
          public void entered(MoveFunction function, List<Value> arguments, long gasUsed) {
            trace.add("> " + function.name() + numbers(arguments));
          }

          @Override
          public void returned(MoveFunction function, List<Value> results, long gasUsed) {
            trace.add("< " + function.name() + numbers(results));
          }
        };

    TestChain.call(CHAIN.session().tracedBy(tracer), "m::swaps");

    assertThat(trace).containsExactly("> swaps[]", "> swap[1, 2]", "< swap[]", "< swaps[2, 1]");
  }

  private static List<Long> numbers(List<Value> values) {
    return values.stream().map(value -> value.dereference().asLong()).toList();
  }
}
