package dev.treadmill.benchmarks;

import dev.treadmill.execution.Executor;
import dev.treadmill.execution.MoveState;
import dev.treadmill.fork.Replies;
import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompileException;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.rpc.json.AbiJson;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.ValueInput;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.SignedTransaction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Each place where the node reads what others wrote, with the errors by which it may refuse. */
enum Parser {
  BCS(List.of(BcsException.class, StatusException.class)) {
    @Override
    byte[] sample() {
      return Samples.TRANSFER.toBytes().toArray();
    }

    @Override
    void parse(byte[] input) {
      BcsReader.decode(input, SignedTransaction::read).verifySignatures(nobody -> false);
    }
  },

  BYTECODE(List.of(StatusException.class)) {
    @Override
    byte[] sample() {
      return Samples.MODULE.toArray();
    }

    @Override
    void parse(byte[] input) {
      Bundle.read(List.of(Bytes.wrap(input)))
          .verify(id -> Optional.empty(), PublishRules.forAccount(Address.of(0xcafe)));
      AbiJson.module(Bytes.wrap(input));
    }
  },

  TYPE_TAG(List.of(IllegalArgumentException.class)) {
    @Override
    byte[] sample() {
      return utf8("0x1::a::B<vector<u8>, |&mut u64, i8|(address) has copy + drop>");
    }

    @Override
    void parse(byte[] input) {
      TypeTag tag = TypeTag.parse(new String(input, StandardCharsets.UTF_8));
      if (!tag.equals(TypeTag.parse(tag.toString()))) {
        throw new AssertionError(tag + " does not read back as itself.");
      }
    }
  },

  MOVE_SOURCE(List.of(CompileException.class)) {
    @Override
    byte[] sample() {
      return utf8(Samples.SOURCE);
    }

    @Override
    void parse(byte[] input) {
      MoveCompiler.compile(new String(input, StandardCharsets.UTF_8), BuildOptions.DEFAULTS);
    }
  },

  JSON_ARGUMENTS(List.of(ApiException.class)) {
    @Override
    byte[] sample() {
      return utf8(
          """
          {"type": "vector<0xcafe::sample::Shape>", "value": [{"__variant__": "Line", "_0": 7},
            {"__variant__": "Box", "open": true, "corners": [{"left": "0x1", "right": "0x2"}]}]}
          """);
    }

    @Override
    void parse(byte[] input) {
      Input request = Input.parse("body", input);
      TypeTag type = request.get("type").type();
      new ValueJson(Types.STATE)
          .decodeOrHex(type, new ValueInput(Types.STATE).encode(type, request.get("value")));
    }
  },

  /** The first byte says which of a forked network's routes has answered. */
  NETWORK_REPLIES(List.of(BcsException.class, StatusException.class)) {
    @Override
    byte[] sample() {
      return BcsWriter.encode(out -> out.u8(0).uleb128(1).string("sample").bytes(Samples.MODULE));
    }

    @Override
    void parse(byte[] input) {
      int route = new BcsReader(input).u8();
      Bytes reply = Bytes.wrap(Arrays.copyOfRange(input, 1, input.length));
      switch (route % 4) {
        case 0 -> Replies.modules(reply);
        case 1 -> Replies.resources(reply);
        case 2 -> Replies.stateValue(reply);
        default -> Replies.userTransaction(reply);
      }
    }
  };

  @SuppressWarnings("ImmutableEnumChecker") // Every list is made by List.of.
  private final List<Class<? extends RuntimeException>> refusals;

  Parser(List<Class<? extends RuntimeException>> refusals) {
    this.refusals = refusals;
  }

  /** A well-formed input. */
  abstract byte[] sample();

  abstract void parse(byte[] input);

  /** Returns whether the input was taken. Anything but a result or a clear refusal is thrown. */
  boolean accepts(byte[] input) {
    try {
      parse(input);
      return true;
    } catch (RuntimeException e) {
      String message = Objects.requireNonNullElse(e.getMessage(), "");
      if (message.isBlank()
          || isFault(e)
          || refusals.stream().noneMatch(kind -> kind.isInstance(e))) {
        throw e;
      }
      return false;
    }
  }

  /** The compiler reports its own faults as errors too. */
  private static boolean isFault(RuntimeException e) {
    return e instanceof CompileException report
        && report.errors().stream()
            .anyMatch(error -> error.message().startsWith("the compiler failed"));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Loaded only by the parser that needs a chain. */
  private static final class Types {
    static final MoveState STATE = load();

    private static MoveState load() {
      Executor executor = new Executor(line -> {});
      return executor.inspect(Samples.state(executor));
    }
  }
}
