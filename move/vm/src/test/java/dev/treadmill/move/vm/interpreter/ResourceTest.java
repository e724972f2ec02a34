package dev.treadmill.move.vm.interpreter;

import static dev.treadmill.move.vm.interpreter.TestChain.signer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.bytecode.AccessSpecifier;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Pools;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ResourceTest {
  private final TestChain chain =
      new TestChain(
          """
          module 0xab::m {
            struct Counter has key, drop { value: u64 }
            fun create(s: &signer) { move_to(s, Counter { value: 1 }) }
            fun read(): u64 { Counter[@0xab].value }
            fun bump() { Counter[@0xab].value += 1 }
            fun peek() { let _counter = &mut Counter[@0xab]; }
            fun rewrite() { Counter[@0xab].value += 0 }
            fun remove() { move_from<Counter>(@0xab); }
          }
          """);

  @Test
  void changesFollowWhatTheCodeDid() {
    assertThat(changes("create", "bump")).containsExactly("CREATED 0x0200000000000000");
    assertThat(changes("read")).isEmpty();
    assertThat(changes("bump")).containsExactly("MODIFIED 0x0300000000000000");
    assertThat(changes("remove", "create")).containsExactly("MODIFIED 0x0100000000000000");
    assertThat(changes("remove")).containsExactly("DELETED 0x");
    assertThat(changes("create", "remove")).isEmpty();
  }

  @Test
  void aMutableBorrowIsNoChangeAndAnyWriteIsOne() {
    changes("create");

    assertThat(changes("peek")).isEmpty();
    assertThat(changes("rewrite")).containsExactly("MODIFIED 0x0100000000000000");
  }

  @Test
  void resourceMustExistToBeUsedAndOnlyOnce() {
    assertThat(chain.failure("m::read").status()).isEqualTo(StatusCode.MISSING_DATA);
    chain.call("m::create", signer());
    assertThat(chain.failure("m::create", signer()).status())
        .isEqualTo(StatusCode.RESOURCE_ALREADY_EXISTS);
  }

  @Test
  void corruptResourceFailsTheCall() {
    Session session =
        chain.space.newSession(
            chain.source,
            (address, type) -> Optional.of(Bytes.fromHex("0x01")),
            GasMeter.unmetered());

    assertThatThrownBy(() -> TestChain.call(session, "m::read"))
        .hasMessageContaining("FAILED_TO_DESERIALIZE_RESOURCE");
  }

  @Test
  void accessSpecifiersBoundWhatAFunctionTouches() {
    var counter = new AccessSpecifier.Resource(0);
    var anywhere = new AccessSpecifier.AnyAddress();
    chain.call("m::create", signer());

    restrict(new AccessSpecifier(false, false, counter, anywhere));
    assertThat(chain.number("m::read")).isOne();
    assertThat(chain.failure("m::bump").status()).isEqualTo(StatusCode.ACCESS_DENIED);

    restrict(new AccessSpecifier(true, false, counter, new AccessSpecifier.Literal(0)));
    chain.call("m::bump");

    restrict(new AccessSpecifier(true, true, counter, anywhere));
    assertThat(chain.number("m::read")).isEqualTo(2);
    assertThat(chain.failure("m::remove").status()).isEqualTo(StatusCode.ACCESS_DENIED);

    restrict();
    assertThat(chain.failure("m::read").status()).isEqualTo(StatusCode.ACCESS_DENIED);
  }

  private List<String> changes(String... functions) {
    Session session = chain.session();
    for (String function : functions) {
      TestChain.call(
          session,
          "m::" + function,
          function.equals("create") ? new Value[] {signer()} : new Value[0]);
    }
    return chain.commit(session).stream()
        .map(each -> each.change().kind() + " " + each.change().value())
        .toList();
  }

  /** Gives every function these clauses. */
  private void restrict(AccessSpecifier... clauses) {
    chain.patch(
        "m",
        module -> {
          Pools p = module.pools();
          List<FunctionHandle> handles =
              p.functionHandles().stream()
                  .map(
                      h ->
                          new FunctionHandle(
                              h.module(),
                              h.name(),
                              h.parameters(),
                              h.results(),
                              h.typeParameters(),
                              List.of(clauses),
                              h.attributes()))
                  .toList();
          Pools pools =
              new Pools(
                  p.moduleHandles(),
                  p.structHandles(),
                  handles,
                  p.functionInstantiations(),
                  p.signatures(),
                  p.identifiers(),
                  p.addresses(),
                  p.constants(),
                  p.metadata());
          return new CompiledModule(module.version(), module.self(), pools, module.definitions());
        });
  }
}
