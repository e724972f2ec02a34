package dev.treadmill.storage.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.StateProof;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MerkleTreeTest {
  private static final int LAST = 9;

  private final Map<NodeKey, Node> store = new HashMap<>();

  @Property(seed = "3", tries = 40)
  void everyVersionMatchesANaiveTree(@ForAll long seed) {
    store.clear();
    Random random = new Random(seed);
    List<Hash> keys = keysWithSharedPrefixes(random);
    Map<Integer, Map<Hash, Hash>> savedModels = new HashMap<>();
    Set<NodeKey> stale = new HashSet<>();
    Map<Hash, Hash> model = new HashMap<>();
    MerkleTree tree = treeAt(-1);
    for (int version = 0; version <= LAST; version++) {
      SortedMap<Hash, Optional<Hash>> changes = randomChanges(random, keys);
      changes.forEach((key, value) -> model.compute(key, (same, old) -> value.orElse(null)));
      tree.update(changes);
      assertProofs(tree, keys, model);
      if (random.nextBoolean() || version == LAST) {
        MerkleTree.Saved saved = tree.save(version);
        store.putAll(saved.nodes());
        stale.addAll(saved.stale());
        savedModels.put(version, Map.copyOf(model));
        tree = random.nextBoolean() ? tree : treeAt(version);
      }
    }
    savedModels.forEach((version, saved) -> assertProofs(treeAt(version), keys, saved));

    store.keySet().removeAll(stale);
    assertProofs(treeAt(LAST), keys, model);
    assertThat(store.values()).filteredOn(Node.Leaf.class::isInstance).hasSize(model.size());
  }

  @Test
  void aProofWithASiblingChangedOrDroppedFails() {
    SortedMap<Hash, Optional<Hash>> items = new TreeMap<>();
    IntStream.range(0, 50).forEach(i -> items.put(hashOf(i), Optional.of(hashOf(-i))));
    MerkleTree tree = treeAt(-1);
    tree.update(items);
    StateProof proof = tree.prove(hashOf(7));

    for (int i = 0; i < proof.siblings().size(); i++) {
      List<Hash> siblings = new ArrayList<>(proof.siblings());
      siblings.set(i, hashOf(1000));
      assertThat(
              new StateProof(proof.leaf(), siblings)
                  .verify(tree.root(), hashOf(7), Optional.of(hashOf(-7))))
          .isFalse();
      siblings.remove(i);
      assertThat(
              new StateProof(proof.leaf(), siblings)
                  .verify(tree.root(), hashOf(7), Optional.of(hashOf(-7))))
          .isFalse();
    }
  }

  private MerkleTree treeAt(int version) {
    return new MerkleTree(
        key -> Optional.ofNullable(store.get(key)).map(MerkleTreeTest::reread), version);
  }

  private static void assertProofs(MerkleTree tree, List<Hash> keys, Map<Hash, Hash> model) {
    Hash root = naiveRoot(model, 0);
    assertThat(tree.root()).isEqualTo(root);
    for (Hash key : keys) {
      StateProof proof = tree.prove(key);
      Optional<Hash> value = Optional.ofNullable(model.get(key));
      assertThat(proof.verify(root, key, value)).isTrue();
      assertThat(proof.verify(root, key, Optional.of(Hash.ZERO))).isFalse();
      assertThat(proof.verify(root, key, Optional.empty())).isEqualTo(value.isEmpty());
    }
  }

  /** The definition of the tree, with nothing stored or shared. */
  private static Hash naiveRoot(Map<Hash, Hash> items, int depth) {
    if (items.size() <= 1) {
      return items.entrySet().stream()
          .map(item -> new StateProof.Leaf(item.getKey(), item.getValue()).hash())
          .findAny()
          .orElse(StateProof.PLACEHOLDER);
    }
    Map<Hash, Hash> left = new HashMap<>();
    Map<Hash, Hash> right = new HashMap<>();
    items.forEach((key, value) -> (key.bit(depth) ? right : left).put(key, value));
    return StateProof.parent(naiveRoot(left, depth + 1), naiveRoot(right, depth + 1));
  }

  /** Real hashes seldom share more than a few nibbles; these reach every depth. */
  private static List<Hash> keysWithSharedPrefixes(Random random) {
    List<Hash> keys = new ArrayList<>(List.of(hashOf(random.nextInt())));
    while (keys.size() < 24) {
      byte[] key = keys.get(random.nextInt(keys.size())).toArray();
      int bit = random.nextInt(random.nextInt(8) == 0 ? Hash.BITS : 12);
      key[bit / 8] ^= (byte) (0x80 >> (bit % 8));
      keys.add(Hash.fromBytes(key));
    }
    return keys;
  }

  private static SortedMap<Hash, Optional<Hash>> randomChanges(Random random, List<Hash> keys) {
    SortedMap<Hash, Optional<Hash>> changes = new TreeMap<>();
    double deletions = random.nextInt(4) / 3.0;
    for (int left = random.nextInt(60); left > 0; left--) {
      changes.put(
          keys.get(random.nextInt(keys.size())),
          random.nextDouble() < deletions
              ? Optional.empty()
              : Optional.of(hashOf(random.nextInt())));
    }
    return changes;
  }

  private static Node reread(Node node) {
    return BcsReader.decode(BcsWriter.encode(node::write), Node.CODEC.reader());
  }

  private static Hash hashOf(int number) {
    return Hash.sha3(new BcsWriter().u32(number).toArray());
  }
}
