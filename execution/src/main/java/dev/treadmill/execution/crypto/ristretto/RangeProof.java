package dev.treadmill.execution.crypto.ristretto;

import cafe.cryptography.curve25519.RistrettoElement;
import dev.treadmill.execution.crypto.field.Residue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An aggregated range proof, as in section 4.3 of "Bulletproofs" by Bünz and others, in the format
 * of the dalek library.
 *
 * <p>It is a row of 32-byte words: the points A, S, T₁ and T₂; the scalar t(x) with its blinding,
 * and the blinding of A + xS; the points L and R of each round of the inner product argument; and
 * that argument's last scalars a and b.
 */
public final class RangeProof {
  private static final int A = 0;
  private static final int S = 1;
  private static final int T1 = 2;
  private static final int T2 = 3;
  private static final int T_X = 4;
  private static final int T_X_BLINDING = 5;
  private static final int E_BLINDING = 6;
  private static final int FIRST_ROUND = 7;
  private static final int FIXED_WORDS = 9;
  private static final int MAX_ROUNDS = 31;

  private final byte[] bytes;
  private final int words;
  private final int rounds;

  private RangeProof(byte[] bytes) {
    this.bytes = bytes;
    this.words = bytes.length / Ristretto.BYTES;
    this.rounds = (words - FIXED_WORDS) / 2;
  }

  /** Empty if the length is wrong or a scalar is not canonical. Points are checked on use. */
  public static Optional<RangeProof> read(byte[] bytes) {
    return Optional.of(new RangeProof(bytes.clone())).filter(RangeProof::isWellFormed);
  }

  public boolean proves(RangeStatement statement) {
    List<RistrettoElement> commitments = new ArrayList<>();
    statement.commitments().forEach(v -> Ristretto.decode(v.unwrap()).ifPresent(commitments::add));
    if (1 << rounds != statement.size()
        || commitments.size() != statement.commitments().size()
        || !hasValidPoints()) {
      return false;
    }
    Transcript transcript = statement.newTranscript().append("A", word(A)).append("S", word(S));
    Residue y = transcript.challenge("y");
    Residue z = transcript.challenge("z");
    Residue x = transcript.append("T_1", word(T1)).append("T_2", word(T2)).challenge("x");
    Residue w =
        transcript
            .append("t_x", word(T_X))
            .append("t_x_blinding", word(T_X_BLINDING))
            .append("e_blinding", word(E_BLINDING))
            .challenge("w");
    transcript.beginProtocol("ipp v1").append("n", statement.size());
    List<Residue> u = new ArrayList<>();
    for (int left = FIRST_ROUND; left < words - 2; left += 2) {
      u.add(transcript.append("L", word(left)).append("R", word(left + 1)).challenge("u"));
    }
    Challenges challenges = new Challenges(x, y, z, w, u);
    return polynomialHolds(statement, commitments, challenges)
        && innerProductHolds(statement, challenges);
  }

  private record Challenges(Residue x, Residue y, Residue z, Residue w, List<Residue> u) {}

  /** Whether t(x) is the value of a polynomial whose constant term the commitments fix. */
  private boolean polynomialHolds(
      RangeStatement statement, List<RistrettoElement> commitments, Challenges drawn) {
    Residue z = drawn.z();
    Residue delta =
        z.subtract(z.square())
            .multiply(total(RangeStatement.powers(drawn.y(), statement.size())))
            .subtract(z.multiply(total(statement.bitWeights(z))));
    Ristretto.Sum sum =
        new Ristretto.Sum()
            .plus(delta.subtract(scalar(T_X)), statement.valueBase())
            .plus(scalar(T_X_BLINDING).negate(), statement.blindingBase())
            .plus(drawn.x(), point(T1))
            .plus(drawn.x().square(), point(T2));
    List<Residue> weights = statement.valueWeights(z);
    for (int j = 0; j < commitments.size(); j++) {
      sum.plus(weights.get(j), commitments.get(j));
    }
    return sum.total().equals(RistrettoElement.IDENTITY);
  }

  /** Whether t(x) is the inner product of the vectors that A + xS commits to. */
  private boolean innerProductHolds(RangeStatement statement, Challenges drawn) {
    Residue a = scalar(words - 2);
    Residue b = scalar(words - 1);
    Ristretto.Sum sum =
        new Ristretto.Sum()
            .plus(Ristretto.ONE, point(A))
            .plus(drawn.x(), point(S))
            .plus(scalar(E_BLINDING).negate(), statement.blindingBase())
            .plus(drawn.w().multiply(scalar(T_X).subtract(a.multiply(b))), statement.valueBase());
    // What each generator of G is multiplied by, once all rounds have folded them into one.
    List<Residue> folded = List.of(Ristretto.ONE);
    for (int round = 0; round < rounds; round++) {
      Residue u = drawn.u().get(round);
      Residue inverse = u.invert();
      sum.plus(u.square(), point(FIRST_ROUND + 2 * round))
          .plus(inverse.square(), point(FIRST_ROUND + 2 * round + 1));
      folded = folded.stream().flatMap(s -> Stream.of(s.multiply(inverse), s.multiply(u))).toList();
    }
    int size = statement.size();
    List<RistrettoElement> g = statement.generators('G');
    List<RistrettoElement> h = statement.generators('H');
    List<Residue> weights = statement.bitWeights(drawn.z());
    List<Residue> inversesOfY = RangeStatement.powers(drawn.y().invert(), size);
    for (int i = 0; i < size; i++) {
      Residue right = weights.get(i).subtract(b.multiply(folded.get(size - 1 - i)));
      sum.plus(drawn.z().add(a.multiply(folded.get(i))).negate(), g.get(i))
          .plus(drawn.z().add(inversesOfY.get(i).multiply(right)), h.get(i));
    }
    return sum.total().equals(RistrettoElement.IDENTITY);
  }

  private boolean isWellFormed() {
    return bytes.length == Ristretto.BYTES * (FIXED_WORDS + 2 * rounds)
        && rounds >= 0
        && rounds <= MAX_ROUNDS
        && IntStream.of(T_X, T_X_BLINDING, E_BLINDING, words - 2, words - 1)
            .allMatch(index -> Ristretto.ONE.decode(word(index)).isPresent());
  }

  private boolean hasValidPoints() {
    return IntStream.concat(IntStream.of(A, S, T1, T2), IntStream.range(FIRST_ROUND, words - 2))
        .mapToObj(index -> Ristretto.decode(word(index)).orElse(RistrettoElement.IDENTITY))
        .noneMatch(RistrettoElement.IDENTITY::equals);
  }

  private byte[] word(int index) {
    return Arrays.copyOfRange(bytes, index * Ristretto.BYTES, (index + 1) * Ristretto.BYTES);
  }

  private Residue scalar(int index) {
    return Ristretto.reduce(word(index));
  }

  private RistrettoElement point(int index) {
    return Ristretto.decode(word(index)).orElseThrow();
  }

  private static Residue total(List<Residue> scalars) {
    return scalars.stream().reduce(Ristretto.ZERO, Residue::add);
  }
}
