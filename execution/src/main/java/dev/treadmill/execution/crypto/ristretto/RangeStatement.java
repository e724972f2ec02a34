package dev.treadmill.execution.crypto.ristretto;

import static java.nio.charset.StandardCharsets.US_ASCII;

import cafe.cryptography.curve25519.RistrettoElement;
import dev.treadmill.execution.crypto.field.Residue;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHAKEDigest;

/**
 * The claim that each Pedersen commitment, {@code v·valueBase + r·blindingBase}, hides a value
 * {@code v} of at most {@code bits} bits. The number of bits and of commitments are powers of two.
 *
 * @param domain binds a proof to its purpose
 */
public record RangeStatement(
    List<Bytes> commitments,
    RistrettoElement valueBase,
    RistrettoElement blindingBase,
    int bits,
    Bytes domain) {
  private static final int MAX_BITS = 64;

  /** By the label of their chain. */
  private static final Map<Bytes, List<RistrettoElement>> GENERATORS = new ConcurrentHashMap<>();

  /** The number of bits of all values together. */
  int size() {
    return bits * commitments.size();
  }

  Transcript newTranscript() {
    Transcript transcript =
        new Transcript(domain.unwrap())
            .beginProtocol("rangeproof v1")
            .append("n", bits)
            .append("m", commitments.size());
    commitments.forEach(commitment -> transcript.append("V", commitment.unwrap()));
    return transcript;
  }

  /** A generator for each bit, from the family 'G' or 'H'. Each value has a chain of its own. */
  List<RistrettoElement> generators(char family) {
    List<RistrettoElement> all = new ArrayList<>();
    for (int party = 0; party < commitments.size(); party++) {
      Bytes label = Bytes.wrap(new BcsWriter().u8(family).u32(party).toArray());
      all.addAll(GENERATORS.computeIfAbsent(label, RangeStatement::chain).subList(0, bits));
    }
    return all;
  }

  /** The weight of each value in the aggregate: z², z³ and so on. */
  List<Residue> valueWeights(Residue z) {
    return powers(z, commitments.size() + 2).subList(2, commitments.size() + 2);
  }

  /** The weight of each bit: that of its value, times its place. */
  List<Residue> bitWeights(Residue z) {
    List<Residue> places = powers(z.valueOf(BigInteger.TWO), bits);
    return valueWeights(z).stream().flatMap(each -> places.stream().map(each::multiply)).toList();
  }

  static List<Residue> powers(Residue base, int count) {
    return Stream.iterate(Ristretto.ONE, base::multiply).limit(count).toList();
  }

  private static List<RistrettoElement> chain(Bytes label) {
    SHAKEDigest shake = new SHAKEDigest(256);
    byte[] prefix = "GeneratorsChain".getBytes(US_ASCII);
    shake.update(prefix, 0, prefix.length);
    shake.update(label.unwrap(), 0, label.length());
    List<RistrettoElement> points = new ArrayList<>();
    byte[] uniform = new byte[2 * Ristretto.BYTES];
    while (points.size() < MAX_BITS) {
      shake.doOutput(uniform, 0, uniform.length);
      points.add(RistrettoElement.fromUniformBytes(uniform));
    }
    return List.copyOf(points);
  }
}
