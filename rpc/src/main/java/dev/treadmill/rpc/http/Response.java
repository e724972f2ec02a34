package dev.treadmill.rpc.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import java.util.LinkedHashMap;
import java.util.Map;

/** An HTTP reply. */
public record Response(int status, String contentType, Bytes body, Map<String, String> headers) {
  public static Response json(JsonNode value) {
    return new Response(200, "application/json", Bytes.wrap(Json.toBytes(value)), Map.of());
  }

  public static Response text(String text) {
    return new Response(200, "text/plain; charset=utf-8", Bytes.utf8(text), Map.of());
  }

  public static Response noContent() {
    return text("").withStatus(204);
  }

  /** An error in the fullnode's shape. */
  public static Response error(ApiException error) {
    return json(errorBody(error)).withStatus(error.httpStatus());
  }

  /** An error of HTTP itself, before any operation is reached. */
  public static Response protocolError(int status, String message) {
    ObjectNode body =
        Json.object().put("message", message).put("error_code", "web_framework_error");
    return json(body.putNull("vm_error_code")).withStatus(status);
  }

  public static ObjectNode errorBody(ApiException error) {
    return Json.object()
        .put("message", error.getMessage())
        .put("error_code", error.code().wireName())
        .put("vm_error_code", error.vmStatus().map(StatusCode::number).orElse(null));
  }

  public Response withStatus(int newStatus) {
    return new Response(newStatus, contentType, body, headers);
  }

  public Response withHeader(String name, String value) {
    return withHeaders(Map.of(name, value));
  }

  public Response withHeaders(Map<String, String> more) {
    if (headers.isEmpty()) {
      return new Response(status, contentType, body, more);
    }
    Map<String, String> all = new LinkedHashMap<>(headers);
    all.putAll(more);
    return new Response(status, contentType, body, all);
  }
}
