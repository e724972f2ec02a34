package dev.treadmill.rpc.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.treadmill.rpc.json.Names;
import dev.treadmill.rpc.proto.aptos.MoveAbility;
import dev.treadmill.rpc.proto.aptos.MoveFunction;
import dev.treadmill.rpc.proto.aptos.MoveModule;
import dev.treadmill.rpc.proto.aptos.MoveModuleBytecode;
import dev.treadmill.rpc.proto.aptos.MoveModuleId;
import dev.treadmill.rpc.proto.aptos.MoveScriptBytecode;
import dev.treadmill.rpc.proto.aptos.MoveStruct;
import dev.treadmill.rpc.proto.aptos.MoveStructTag;
import dev.treadmill.rpc.proto.aptos.MoveType;
import dev.treadmill.rpc.proto.aptos.MoveTypes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.StructTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Types and ABIs, from the REST API's JSON to the stream's messages. */
final class MoveProto {
  private static final Pattern PRIMITIVE = Pattern.compile("bool|address|signer|u\\d+");
  private static final Pattern TYPE_PARAMETER = Pattern.compile("T\\d+");

  private MoveProto() {}

  static <T> List<T> each(JsonNode array, Function<JsonNode, T> convert) {
    return array.valueStream().map(convert).toList();
  }

  static ByteString bytes(JsonNode hex) {
    return ByteString.copyFrom(Hex.decode(hex.asText()));
  }

  static List<MoveType> types(JsonNode names) {
    return each(names, name -> type(name.asText()));
  }

  /** It takes the names that the node prints, with an ABI's references and type parameters. */
  static MoveType type(String name) {
    MoveType.Builder out = MoveType.newBuilder();
    if (PRIMITIVE.matcher(name).matches()) {
      out.setType(MoveTypes.valueOf("MOVE_TYPES_" + name.toUpperCase(Locale.ROOT)));
    } else if (TYPE_PARAMETER.matcher(name).matches()) {
      out.setType(MoveTypes.MOVE_TYPES_GENERIC_TYPE_PARAM)
          .setGenericTypeParamIndex(Integer.parseInt(name.substring(1)));
    } else if (name.startsWith("&")) {
      boolean mutable = name.startsWith("&mut ");
      out.setType(MoveTypes.MOVE_TYPES_REFERENCE)
          .getReferenceBuilder()
          .setMutable(mutable)
          .setTo(type(name.substring(mutable ? "&mut ".length() : 1)));
    } else if (name.startsWith("vector<")) {
      out.setType(MoveTypes.MOVE_TYPES_VECTOR).setVector(type(inBrackets(name)));
    } else if (name.startsWith("0x")) {
      out.setType(MoveTypes.MOVE_TYPES_STRUCT).setStruct(struct(name));
    } else {
      out.setType(MoveTypes.MOVE_TYPES_UNPARSABLE).setUnparsable(name);
    }
    return out.build();
  }

  static MoveStructTag.Builder struct(String name) {
    String[] parts = name.split("::|<", 4);
    MoveStructTag.Builder out =
        MoveStructTag.newBuilder().setAddress(parts[0]).setModule(parts[1]).setName(parts[2]);
    if (parts.length > 3) {
      arguments(name).forEach(argument -> out.addGenericTypeParams(type(argument)));
    }
    return out;
  }

  static MoveModuleId moduleId(String name) {
    String[] parts = name.split("::", 2);
    return MoveModuleId.newBuilder().setAddress(parts[0]).setName(parts[1]).build();
  }

  static MoveModuleBytecode.Builder module(JsonNode json) {
    JsonNode abi = json.path("abi");
    return MoveModuleBytecode.newBuilder()
        .setBytecode(bytes(json.path("bytecode")))
        .setAbi(
            MoveModule.newBuilder()
                .setAddress(abi.path("address").asText())
                .setName(abi.path("name").asText())
                .addAllFriends(each(abi.path("friends"), friend -> moduleId(friend.asText())))
                .addAllExposedFunctions(each(abi.path("exposed_functions"), MoveProto::function))
                .addAllStructs(each(abi.path("structs"), MoveProto::declaration)));
  }

  static MoveScriptBytecode.Builder script(JsonNode json) {
    var out = MoveScriptBytecode.newBuilder().setBytecode(bytes(json.path("bytecode")));
    return json.has("abi") ? out.setAbi(function(json.path("abi"))) : out;
  }

  private static MoveFunction function(JsonNode json) {
    MoveFunction.Builder out =
        MoveFunction.newBuilder()
            .setName(json.path("name").asText())
            .setVisibility(
                MoveFunction.Visibility.valueOf("VISIBILITY_" + upper(json.path("visibility"))))
            .setIsEntry(json.path("is_entry").asBoolean())
            .addAllParams(types(json.path("params")))
            .addAllReturn(types(json.path("return")));
    for (JsonNode generic : json.path("generic_type_params")) {
      out.addGenericTypeParamsBuilder().addAllConstraints(abilities(generic.path("constraints")));
    }
    return out.build();
  }

  private static MoveStruct declaration(JsonNode json) {
    MoveStruct.Builder out =
        MoveStruct.newBuilder()
            .setName(json.path("name").asText())
            .setIsNative(json.path("is_native").asBoolean())
            .setIsEvent(json.path("is_event").asBoolean())
            .addAllAbilities(abilities(json.path("abilities")));
    for (JsonNode generic : json.path("generic_type_params")) {
      out.addGenericTypeParamsBuilder()
          .addAllConstraints(abilities(generic.path("constraints")))
          .setIsPhantom(generic.path("is_phantom").asBoolean());
    }
    for (JsonNode field : json.path("fields")) {
      out.addFieldsBuilder()
          .setName(field.path("name").asText())
          .setType(type(field.path("type").asText()));
    }
    return out.build();
  }

  private static List<MoveAbility> abilities(JsonNode names) {
    return each(names, name -> MoveAbility.valueOf("MOVE_ABILITY_" + upper(name)));
  }

  private static String upper(JsonNode text) {
    return text.asText().toUpperCase(Locale.ROOT);
  }

  private static String inBrackets(String name) {
    return name.substring(name.indexOf('<') + 1, name.length() - 1);
  }

  private static List<String> arguments(String struct) {
    try {
      return StructTag.parse(struct).arguments().stream().map(Names::of).toList();
    } catch (IllegalArgumentException hasTypeParameters) {
      return split(inBrackets(struct));
    }
  }

  /** Splits at the outermost commas. In an ABI, a function type's have no space after them. */
  private static List<String> split(String list) {
    List<String> arguments = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < list.length(); i++) {
      char character = list.charAt(i);
      if (character == '<') {
        depth++;
      } else if (character == '>') {
        depth--;
      } else if (depth == 0 && list.startsWith(", ", i)) {
        arguments.add(list.substring(start, i));
        start = i + 2;
      }
    }
    arguments.add(list.substring(start));
    return arguments;
  }
}
