package dev.treadmill.rpc.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/**
 * The REST API as an OpenAPI document. The paths are the router's, and {@code routes.yaml} says in
 * short what each takes and gives, so that a route without a description is an error.
 */
final class OpenApi {
  private static final String PREFIX = "/v1";
  private static final Pattern PATH_PARAMETER = Pattern.compile("\\{(\\w+)}");
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final JsonNode notes = resource("routes.yaml");
  private final ObjectNode document = Json.object().put("openapi", "3.0.3");

  private OpenApi() {}

  static OpenApi of(Router router, Api api) {
    OpenApi spec = new OpenApi();
    spec.document
        .putObject("info")
        .put("title", "Treadmill REST API")
        .put("version", api.node().version())
        .put("description", spec.notes.required("about").asText());
    spec.document.putArray("servers").addObject().put("url", PREFIX);
    router.describe().stream()
        .filter(route -> route.contains(" " + PREFIX) && !route.endsWith("/graphql"))
        .forEach(spec::add);
    ObjectNode schemas = spec.document.putObject("components").putObject("schemas");
    resource("schemas.yaml")
        .properties()
        .forEach(it -> schemas.set(it.getKey(), schema(it.getValue())));
    return spec;
  }

  Response asJson() {
    return Response.json(document);
  }

  Response asYaml() {
    String text =
        new Dump(DumpSettings.builder().setDefaultFlowStyle(FlowStyle.BLOCK).build())
            .dumpToString(MAPPER.convertValue(document, Map.class));
    return new Response(200, "application/x-yaml", Bytes.utf8(text), Map.of());
  }

  private void add(String route) {
    JsonNode note = notes.required("routes").required(route);
    String method = route.substring(0, route.indexOf(' '));
    String path = route.substring(method.length() + 1 + PREFIX.length());
    ObjectNode operation =
        document
            .withObjectProperty("paths")
            .withObjectProperty(path.isEmpty() ? "/" : path)
            .putObject(method.toLowerCase(Locale.ROOT));
    operation
        .put("operationId", note.required("id").asText())
        .put("summary", note.required("does").asText());
    ArrayNode parameters = operation.putArray("parameters");
    PATH_PARAMETER
        .matcher(path)
        .results()
        .forEach(name -> parameters.add(parameter(name.group(1), "path")));
    note.path("query").forEach(name -> parameters.add(parameter(name.asText(), "query")));
    if (note.has("takes")) {
      operation
          .putObject("requestBody")
          .put("required", true)
          .set("content", content(note.get("takes"), note.path("takes_bcs")));
    }
    ObjectNode responses = operation.putObject("responses");
    JsonNode otherType =
        note.has("gives_type") ? note.get("gives_type") : Json.text("application/x-bcs");
    responses
        .putObject(note.path("status").asText("200"))
        .put("description", "It succeeded.")
        .set("content", content(note.path("gives"), otherType));
    responses
        .putObject("default")
        .put("description", "It was refused.")
        .set("content", content(Json.text("AptosError"), MissingNode.getInstance()));
  }

  /** A note's name may end in a word that tells it from others, as {@code start.cursor} does. */
  private ObjectNode parameter(String name, String place) {
    JsonNode note = notes.required("parameters").required(name);
    return Json.object()
        .put("name", name.replaceFirst("\\..*", ""))
        .put("in", place)
        .put("required", place.equals("path"))
        .put("description", note.required(1).asText())
        .set("schema", schema(note.required(0)));
  }

  private static ObjectNode content(JsonNode json, JsonNode otherType) {
    ObjectNode content = Json.object();
    if (!json.isMissingNode()) {
      content.putObject("application/json").set("schema", schema(json));
    }
    if (otherType.isTextual()) {
      content
          .putObject(otherType.asText())
          .putObject("schema")
          .put("type", "string")
          .put("format", "binary");
    }
    return content;
  }

  /** Spells out the short form that {@code schemas.yaml} explains. */
  private static ObjectNode schema(JsonNode form) {
    if (form.isTextual()) {
      return named(form.asText());
    }
    if (form.isArray()) {
      return Json.object().put("type", "array").set("items", schema(form.get(0)));
    }
    ObjectNode schema = Json.object();
    for (Map.Entry<String, JsonNode> part : form.properties()) {
      JsonNode value = part.getValue();
      switch (part.getKey()) {
        case "fields" ->
            value
                .properties()
                .forEach(
                    field ->
                        addField(schema.put("type", "object"), field.getKey(), field.getValue()));
        case "anyOf", "allOf" ->
            value.forEach(choice -> schema.withArrayProperty(part.getKey()).add(schema(choice)));
        default -> schema.set(part.getKey(), value);
      }
    }
    return schema;
  }

  private static ObjectNode named(String name) {
    if (name.startsWith("=")) {
      return Json.object().put("type", "string").set("enum", Json.array().add(name.substring(1)));
    }
    return Character.isUpperCase(name.charAt(0))
        ? Json.object().put("$ref", "#/components/schemas/" + name)
        : Json.object().put("type", name);
  }

  private static void addField(ObjectNode object, String name, JsonNode form) {
    ObjectNode properties = object.withObjectProperty("properties");
    if (name.endsWith("?")) {
      properties
          .putObject(name.substring(0, name.length() - 1))
          .put("nullable", true)
          .putArray("allOf")
          .add(schema(form));
    } else {
      properties.set(name, schema(form));
      object.withArrayProperty("required").add(name);
    }
  }

  private static JsonNode resource(String name) {
    try (InputStream in = OpenApi.class.getResourceAsStream(name)) {
      return MAPPER.valueToTree(new Load(LoadSettings.builder().build()).loadFromInputStream(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
