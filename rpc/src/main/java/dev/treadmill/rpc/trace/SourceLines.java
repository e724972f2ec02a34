package dev.treadmill.rpc.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.genesis.BuiltInMaps;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.PackageMetadata;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds source lines through the maps of the built-in modules, and those that were published. */
public final class SourceLines {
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
