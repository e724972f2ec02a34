package dev.treadmill.rpc.stream;

import com.google.protobuf.ByteString;
import dev.treadmill.rpc.json.Names;
import dev.treadmill.rpc.proto.aptos.AccountSignature;
import dev.treadmill.rpc.proto.aptos.AnyPublicKey;
import dev.treadmill.rpc.proto.aptos.AnySignature;
import dev.treadmill.rpc.proto.aptos.Ed25519;
import dev.treadmill.rpc.proto.aptos.FeePayerSignature;
import dev.treadmill.rpc.proto.aptos.Keyless;
import dev.treadmill.rpc.proto.aptos.MultiAgentSignature;
import dev.treadmill.rpc.proto.aptos.MultiEd25519Signature;
import dev.treadmill.rpc.proto.aptos.MultiKeySignature;
import dev.treadmill.rpc.proto.aptos.Secp256k1Ecdsa;
import dev.treadmill.rpc.proto.aptos.Signature;
import dev.treadmill.rpc.proto.aptos.SingleSender;
import dev.treadmill.rpc.proto.aptos.WebAuthn;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.AnySignature.OfEd25519;
import dev.treadmill.types.auth.AnySignature.OfSecp256k1;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.auth.KeylessPlaceholder;
import dev.treadmill.types.auth.PasskeyAssertion;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.crypto.MultiEd25519;
import java.util.List;

/** Authenticators in the stream's messages. */
final class SignatureProto {
  private SignatureProto() {}

  static Signature.Builder of(Authenticator authenticator) {
    AccountSignature sender = account(authenticator.sender());
    List<String> addresses = authenticator.secondaryAddresses().stream().map(Names::of).toList();
    List<AccountSignature> others =
        authenticator.secondary().stream().map(it -> account(it.authenticator())).toList();
    Signature.Builder out =
        Signature.newBuilder().setType(Signature.Type.valueOf("TYPE_" + authenticator.form()));
    return switch (authenticator.form()) {
      case ED25519 -> out.setEd25519(sender.getEd25519());
      case MULTI_ED25519 -> out.setMultiEd25519(sender.getMultiEd25519());
      case SINGLE_SENDER -> out.setSingleSender(SingleSender.newBuilder().setSender(sender));
      case MULTI_AGENT ->
          out.setMultiAgent(
              MultiAgentSignature.newBuilder()
                  .setSender(sender)
                  .addAllSecondarySignerAddresses(addresses)
                  .addAllSecondarySigners(others));
      case FEE_PAYER -> {
        Signer payer = authenticator.feePayer().orElseThrow();
        yield out.setFeePayer(
            FeePayerSignature.newBuilder()
                .setSender(sender)
                .addAllSecondarySignerAddresses(addresses)
                .addAllSecondarySigners(others)
                .setFeePayerAddress(Names.of(payer.address()))
                .setFeePayerSigner(account(payer.authenticator())));
      }
    };
  }

  private static AccountSignature account(AccountAuthenticator authenticator) {
    AccountSignature.Builder out = AccountSignature.newBuilder();
    if (authenticator instanceof AccountAuthenticator.OfEd25519 single) {
      out.setType(AccountSignature.Type.TYPE_ED25519)
          .getEd25519Builder()
          .setPublicKey(bytes(single.publicKey()))
          .setSignature(bytes(single.signature()));
    } else if (authenticator instanceof AccountAuthenticator.OfMultiEd25519 multi) {
      out.setType(AccountSignature.Type.TYPE_MULTI_ED25519)
          .setMultiEd25519(multiEd25519(multi.publicKey().unwrap(), multi.signature().unwrap()));
    } else if (authenticator instanceof AccountAuthenticator.SingleKey single) {
      out.setType(AccountSignature.Type.TYPE_SINGLE_KEY)
          .getSingleKeySignatureBuilder()
          .setPublicKey(key(single.publicKey()))
          .setSignature(signature(single.signature()));
    } else if (authenticator instanceof AccountAuthenticator.MultiKey multi) {
      out.setType(AccountSignature.Type.TYPE_MULTI_KEY).setMultiKeySignature(multiKey(multi));
    } else if (authenticator instanceof AccountAuthenticator.Abstraction abstraction) {
      out.setType(AccountSignature.Type.TYPE_ABSTRACTION)
          .getAbstractionBuilder()
          .setFunctionInfo(abstraction.function().toString())
          .setSignature(ByteString.copyFrom(BcsWriter.encode(abstraction::writeAuthData)));
    }
    return out.build();
  }

  private static MultiEd25519Signature.Builder multiEd25519(byte[] key, byte[] signature) {
    return MultiEd25519Signature.newBuilder()
        .addAllPublicKeys(MultiEd25519.keys(key).stream().map(SignatureProto::bytes).toList())
        .addAllSignatures(
            MultiEd25519.signatures(signature).stream().map(SignatureProto::bytes).toList())
        .setThreshold(MultiEd25519.threshold(key))
        .addAllPublicKeyIndices(MultiEd25519.signers(MultiEd25519.bitmap(signature)));
  }

  private static MultiKeySignature.Builder multiKey(AccountAuthenticator.MultiKey multi) {
    var out = MultiKeySignature.newBuilder().setSignaturesRequired(multi.threshold());
    multi.publicKeys().forEach(key -> out.addPublicKeys(key(key)));
    List<Integer> signers = MultiEd25519.signers(multi.bitmap());
    // For an impersonated account, nothing has checked that the two agree.
    for (int i = 0; i < Math.min(signers.size(), multi.signatures().size()); i++) {
      out.addSignaturesBuilder()
          .setIndex(signers.get(i))
          .setSignature(signature(multi.signatures().get(i)));
    }
    return out;
  }

  private static AnyPublicKey.Builder key(dev.treadmill.types.auth.AnyPublicKey key) {
    return AnyPublicKey.newBuilder()
        .setType(AnyPublicKey.Type.valueOf("TYPE_" + key.kind()))
        .setPublicKey(bytes(key.key()));
  }

  private static AnySignature.Builder signature(dev.treadmill.types.auth.AnySignature signature) {
    AnySignature.Builder out = AnySignature.newBuilder();
    if (signature instanceof OfEd25519 ed25519) {
      out.setType(AnySignature.Type.TYPE_ED25519).setSignature(bytes(ed25519.signature()));
      return out.setEd25519(Ed25519.newBuilder().setSignature(out.getSignature()));
    }
    if (signature instanceof OfSecp256k1 secp256k1) {
      out.setType(AnySignature.Type.TYPE_SECP256K1_ECDSA)
          .setSignature(bytes(secp256k1.signature()));
      return out.setSecp256K1Ecdsa(Secp256k1Ecdsa.newBuilder().setSignature(out.getSignature()));
    }
    if (signature instanceof KeylessPlaceholder keyless) {
      out.setType(AnySignature.Type.TYPE_KEYLESS).setSignature(bytes(keyless.content()));
      return out.setKeyless(Keyless.newBuilder().setSignature(out.getSignature()));
    }
    out.setType(AnySignature.Type.TYPE_WEBAUTHN)
        .setSignature(
            ByteString.copyFrom(BcsWriter.encode(((PasskeyAssertion) signature)::writeContent)));
    return out.setWebauthn(WebAuthn.newBuilder().setSignature(out.getSignature()));
  }

  private static ByteString bytes(Bytes bytes) {
    return ByteString.copyFrom(bytes.unwrap());
  }
}
