package dev.treadmill.rpc.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.genesis.BuiltInMaps;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.source.Gzip;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.PackageMetadata;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds source lines through the maps of the built-in modules, and those that were published. */
public final class SourceLines {
  private static final int MAX_SOURCE_BYTES = 1 << 22;

  private final MoveState state;
  private final Map<ModuleId, Optional<SourceMap>> maps = new HashMap<>();

  public SourceLines(MoveState state) {
    this.state = state;
  }

  public ObjectNode frame(MoveFailure.Location at) {
    ObjectNode frame =
        Json.object()
            .put("function", CallRecorder.name(at.module(), at.function()))
            .put("code_offset", at.offset());
    at.module()
        .flatMap(module -> maps.computeIfAbsent(module, this::find))
        .ifPresent(
            map ->
                map.function(at.function())
                    .ifPresent(
                        function ->
                            frame
                                .put("file", map.file())
                                .put("line", function.lineAt(at.offset()))));
    return frame;
  }

  /** What is known of the source of a module with that code. Any part may be missing. */
  public ObjectNode describe(ModuleId module, Bytes bytecode) {
    Optional<SourceMap> map = find(module);
    ObjectNode json = Json.object();
    map.ifPresent(found -> json.put("file", found.file()));
    text(module, bytecode).ifPresent(text -> json.put("text", text));
    return json.set(
        "functions",
        Json.array(map.map(SourceMap::functions).orElse(List.of()), SourceLines::function));
  }

  private static ObjectNode function(SourceMap.FunctionMap function) {
    return Json.object()
        .put("name", function.name())
        .put("line", function.line())
        .set("parameters", Json.array(function.parameters(), name -> Json.text(name)));
  }

  private Optional<String> text(ModuleId module, Bytes bytecode) {
    Optional<SourceMap> builtIn = BuiltInMaps.of(bytecode);
    try {
      if (builtIn.isPresent()) {
        return Optional.of(BuiltInSources.text(builtIn.get().file()));
      }
      Bytes packed = published(module).map(PackageMetadata.Member::source).orElse(Bytes.EMPTY);
      return Optional.of(new String(Gzip.expand(packed, MAX_SOURCE_BYTES), StandardCharsets.UTF_8));
    } catch (IOException notPublished) {
      return Optional.empty();
    }
  }

  /** A module's entry in the registry of its address, which may hold its source and its map. */
  public Optional<PackageMetadata.Member> published(ModuleId module) {
    return state
        .resource(module.address(), PackageMetadata.REGISTRY)
        .map(PackageMetadata::readRegistry)
        .orElse(List.of())
        .stream()
        .flatMap(published -> published.modules().stream())
        .filter(entry -> entry.name().equals(module.name()))
        .findFirst();
  }

  private Optional<SourceMap> find(ModuleId module) {
    return state
        .bytecode(module)
        .flatMap(BuiltInMaps::of)
        .or(() -> published(module).flatMap(entry -> SourceMap.unpack(entry.sourceMap())));
  }
}
