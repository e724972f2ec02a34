package dev.treadmill.rpc.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.PackageMetadata;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds source lines through the source maps that packages were published with. */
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

  private Optional<SourceMap> find(ModuleId module) {
    return state
        .resource(module.address(), PackageMetadata.REGISTRY)
        .map(PackageMetadata::readRegistry)
        .orElse(List.of())
        .stream()
        .flatMap(published -> published.modules().stream())
        .filter(entry -> entry.name().equals(module.name()))
        .findFirst()
        .flatMap(entry -> SourceMap.unpack(entry.sourceMap()));
  }
}
