package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.util.List;
import java.util.function.Supplier;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.Blake2bDigest;
import org.bouncycastle.crypto.digests.KeccakDigest;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA3Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.macs.SipHash;
import org.bouncycastle.crypto.params.KeyParameter;

/** The natives of {@code hash} and {@code aptos_hash}. */
final class HashNatives {
  private static final Price.Linear SIP_HASH =
      Price.framework("hash.sip_hash.base").plus("per_byte");
  private static final int SIP_HASH_KEY_BYTES = 16;

  private HashNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("hash", "sha2_256", digest(Price.stdlib("hash.sha2_256.base"), SHA256Digest::new))
        .add(
            "hash",
            "sha3_256",
            digest(Price.stdlib("hash.sha3_256.base"), () -> new SHA3Digest(256)))
        .add("aptos_hash", "keccak256", digest("keccak256", () -> new KeccakDigest(256)))
        .add("aptos_hash", "sha2_512_internal", digest("sha2_512", SHA512Digest::new))
        .add("aptos_hash", "sha3_512_internal", digest("sha3_512", () -> new SHA3Digest(512)))
        .add("aptos_hash", "ripemd160_internal", digest("ripemd160", RIPEMD160Digest::new))
        .add(
            "aptos_hash",
            "blake2b_256_internal",
            digest("blake2b_256", () -> new Blake2bDigest(256)))
        .add("aptos_hash", "sip_hash", HashNatives::sipHash);
  }

  private static NativeFunction digest(String name, Supplier<Digest> algorithm) {
    return digest(Price.framework("hash." + name + ".base"), algorithm);
  }

  private static NativeFunction digest(Price base, Supplier<Digest> algorithm) {
    Price.Linear price = base.plus("per_byte");
    return (context, arguments) -> {
      price.charge(context, arguments.value(0).length());
      byte[] message = arguments.bytes(0);
      Digest digest = algorithm.get();
      digest.update(message, 0, message.length);
      byte[] hash = new byte[digest.getDigestSize()];
      digest.doFinal(hash, 0);
      return List.of(Value.bytes(hash));
    };
  }

  private static List<Value> sipHash(NativeContext context, Arguments arguments) {
    SIP_HASH.charge(context, arguments.value(0).length());
    byte[] message = arguments.bytes(0);
    SipHash hasher = new SipHash();
    hasher.init(new KeyParameter(new byte[SIP_HASH_KEY_BYTES]));
    hasher.update(message, 0, message.length);
    return List.of(Value.u64(hasher.doFinal()));
  }
}
