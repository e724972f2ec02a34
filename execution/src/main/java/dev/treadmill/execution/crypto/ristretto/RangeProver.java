package dev.treadmill.execution.crypto.ristretto;

import cafe.cryptography.curve25519.RistrettoElement;
import dev.treadmill.execution.crypto.field.Residue;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Makes a {@link RangeProof}. It is for tests: its timing gives the values away. */
public final class RangeProver {
  private final RangeStatement statement;
  private final Random random;
  private final Transcript transcript;
  private final ByteArrayOutputStream proof = new ByteArrayOutputStream();

  // The bases of the two vectors, which each round of the inner product argument halves.
  private List<RistrettoElement> g;
  private List<RistrettoElement> h;

  private RangeProver(RangeStatement statement, Random random) {
    this.statement = statement;
    this.random = random;
    this.transcript = statement.newTranscript();
    this.g = statement.generators('G');
    this.h = statement.generators('H');
  }

  /** Takes what each commitment was made of. A value out of range gives a proof that fails. */
  public static byte[] prove(
      RangeStatement statement, List<Residue> values, List<Residue> blindings, Random random) {
    RangeProver prover = new RangeProver(statement, random);
    prover.proveRange(values, blindings);
    return prover.proof.toByteArray();
  }

  private void proveRange(List<Residue> values, List<Residue> blindings) {
    int size = statement.size();
    int width = statement.bits();
    List<Residue> bits =
        list(
            size,
            i -> values.get(i / width).value().testBit(i % width) ? Ristretto.ONE : Ristretto.ZERO);
    List<Residue> bitsLessOne = list(size, i -> bits.get(i).subtract(Ristretto.ONE));
    List<Residue> leftMask = list(size, i -> Ristretto.ONE.random(random));
    List<Residue> rightMask = list(size, i -> Ristretto.ONE.random(random));
    Residue bitsBlinding = sendBlinded("A", commit(bits, g, bitsLessOne, h));
    Residue masksBlinding = sendBlinded("S", commit(leftMask, g, rightMask, h));
    Residue y = transcript.challenge("y");
    Residue z = transcript.challenge("z");

    // t(X) is the inner product of l0 + leftMask·X and r0 + r1·X.
    List<Residue> powersOfY = RangeStatement.powers(y, size);
    List<Residue> weights = statement.bitWeights(z);
    List<Residue> l0 = list(size, i -> bits.get(i).subtract(z));
    List<Residue> r0 =
        list(size, i -> powersOfY.get(i).multiply(bitsLessOne.get(i).add(z)).add(weights.get(i)));
    List<Residue> r1 = list(size, i -> powersOfY.get(i).multiply(rightMask.get(i)));
    Residue linearBlinding = sendBlinded("T_1", ofValue(dot(l0, r1).add(dot(leftMask, r0))));
    Residue squareBlinding = sendBlinded("T_2", ofValue(dot(leftMask, r1)));
    Residue x = transcript.challenge("x");

    List<Residue> left = list(size, i -> l0.get(i).add(leftMask.get(i).multiply(x)));
    List<Residue> right = list(size, i -> r0.get(i).add(r1.get(i).multiply(x)));
    Residue blinding =
        dot(statement.valueWeights(z), blindings)
            .add(x.multiply(linearBlinding.add(x.multiply(squareBlinding))));
    send("t_x", dot(left, right).encode());
    send("t_x_blinding", blinding.encode());
    send("e_blinding", bitsBlinding.add(x.multiply(masksBlinding)).encode());

    List<Residue> inversesOfY = RangeStatement.powers(y.invert(), size);
    h = list(size, i -> Ristretto.multiply(h.get(i), inversesOfY.get(i)));
    RistrettoElement q = Ristretto.multiply(statement.valueBase(), transcript.challenge("w"));
    transcript.beginProtocol("ipp v1").append("n", size);
    proveInnerProduct(left, right, q);
  }

  private void proveInnerProduct(List<Residue> a, List<Residue> b, RistrettoElement q) {
    if (a.size() == 1) {
      proof.writeBytes(a.get(0).encode());
      proof.writeBytes(b.get(0).encode());
      return;
    }
    send("L", commit(low(a), high(g), high(b), low(h)).plus(dot(low(a), high(b)), q));
    send("R", commit(high(a), low(g), low(b), high(h)).plus(dot(high(a), low(b)), q));
    Residue u = transcript.challenge("u");
    Residue inverse = u.invert();
    g = foldPoints(g, inverse, u);
    h = foldPoints(h, u, inverse);
    proveInnerProduct(foldScalars(a, u, inverse), foldScalars(b, inverse, u), q);
  }

  private Ristretto.Sum ofValue(Residue value) {
    return new Ristretto.Sum().plus(value, statement.valueBase());
  }

  /** Returns the blinding that it drew. */
  private Residue sendBlinded(String label, Ristretto.Sum sum) {
    Residue blinding = Ristretto.ONE.random(random);
    send(label, sum.plus(blinding, statement.blindingBase()));
    return blinding;
  }

  private void send(String label, Ristretto.Sum sum) {
    send(label, Ristretto.encode(sum.total()));
  }

  private void send(String label, byte[] word) {
    transcript.append(label, word);
    proof.writeBytes(word);
  }

  private static Ristretto.Sum commit(
      List<Residue> a, List<RistrettoElement> g, List<Residue> b, List<RistrettoElement> h) {
    Ristretto.Sum sum = new Ristretto.Sum();
    for (int i = 0; i < a.size(); i++) {
      sum.plus(a.get(i), g.get(i)).plus(b.get(i), h.get(i));
    }
    return sum;
  }

  private static List<RistrettoElement> foldPoints(
      List<RistrettoElement> all, Residue ofLow, Residue ofHigh) {
    return list(
        all.size() / 2,
        i -> new Ristretto.Sum().plus(ofLow, all.get(i)).plus(ofHigh, high(all).get(i)).total());
  }

  private static List<Residue> foldScalars(List<Residue> all, Residue ofLow, Residue ofHigh) {
    return list(
        all.size() / 2, i -> ofLow.multiply(all.get(i)).add(ofHigh.multiply(high(all).get(i))));
  }

  private static Residue dot(List<Residue> a, List<Residue> b) {
    return IntStream.range(0, a.size())
        .mapToObj(i -> a.get(i).multiply(b.get(i)))
        .reduce(Ristretto.ZERO, Residue::add);
  }

  private static <T> List<T> low(List<T> all) {
    return all.subList(0, all.size() / 2);
  }

  private static <T> List<T> high(List<T> all) {
    return all.subList(all.size() / 2, all.size());
  }

  private static <T> List<T> list(int size, IntFunction<T> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }
}
