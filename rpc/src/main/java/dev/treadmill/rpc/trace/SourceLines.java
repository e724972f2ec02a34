package dev.treadmill.rpc.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finds source lines through the source maps that packages were published with. */
public final class SourceLines {
  private static final StructTag REGISTRY = StructTag.framework("code", "PackageRegistry");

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
    Optional<JsonNode> registry =
        state
            .resource(module.address(), REGISTRY)
            .map(bytes -> new ValueJson(state).decodeOrHex(REGISTRY, bytes));
    for (JsonNode published : registry.orElse(Json.object()).path("packages")) {
      for (JsonNode entry : published.path("modules")) {
        if (entry.path("name").asText().equals(module.name())) {
          return SourceMap.unpack(Bytes.fromHex(entry.path("source_map").asText()));
        }
      }
    }
    return Optional.empty();
  }
}
