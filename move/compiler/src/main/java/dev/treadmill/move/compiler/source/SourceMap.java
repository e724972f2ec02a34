package dev.treadmill.move.compiler.source;

import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Leads from a module's or script's code back to its source. Code that came from another module's
 * inline function is put down to the line of the call.
 *
 * @param file the source file, relative to its package
 * @param functions one for each function definition, in the order of the bytecode
 */
public record SourceMap(String file, List<FunctionMap> functions) {
  /** Tells this format from that of Aptos's compiler; the last byte is its version. */
  private static final byte[] MAGIC = {'T', 'S', 'M', 1};

  private static final int MAX_PACKED_BYTES = 1 << 22;

  public SourceMap {
    functions = List.copyOf(functions);
  }

  /** Consecutive instructions that came from one line. */
  public record Run(int line, int instructions) {}

  /** The source of one function. A native one has no runs. */
  public record FunctionMap(String name, int line, List<String> parameters, List<Run> runs) {
    public FunctionMap {
      parameters = List.copyOf(parameters);
      runs = List.copyOf(runs);
    }

    /** The line of the instruction at {@code offset}; the function's own if there is none. */
    public int lineAt(int offset) {
      long remaining = offset;
      for (Run run : runs) {
        remaining -= run.instructions();
        if (remaining < 0) {
          return run.line();
        }
      }
      return line;
    }

    private void write(BcsWriter out) {
      out.string(name).uleb128(line).list(parameters, (parameter, o) -> o.string(parameter));
      out.list(runs, (run, o) -> o.uleb128(run.line()).uleb128(run.instructions()));
    }

    private static FunctionMap read(BcsReader in) {
      return new FunctionMap(
          in.string(),
          in.uleb128(),
          in.list(BcsReader::string),
          in.list(r -> new Run(r.uleb128(), r.uleb128())));
    }
  }

  public Optional<FunctionMap> function(String name) {
    return functions.stream().filter(function -> function.name().equals(name)).findFirst();
  }

  /** The form that goes into the {@code source_map} field of a package's metadata. */
  public Bytes pack() {
    return Gzip.compress(
        new BcsWriter().fixed(MAGIC).string(file).list(functions, FunctionMap::write).toArray());
  }

  /** Reads a {@code source_map} field; empty if it holds none, or another compiler's. */
  public static Optional<SourceMap> unpack(Bytes packed) {
    try {
      BcsReader in = new BcsReader(Gzip.expand(packed, MAX_PACKED_BYTES));
      return Arrays.equals(in.fixed(MAGIC.length), MAGIC)
          ? Optional.of(new SourceMap(in.string(), in.list(FunctionMap::read)))
          : Optional.empty();
    } catch (IOException | BcsException e) {
      return Optional.empty();
    }
  }
}
