package dev.treadmill.benchmarks;

import dev.treadmill.storage.tree.MerkleTree;
import dev.treadmill.storage.tree.Node;
import dev.treadmill.storage.tree.NodeKey;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.StateProof;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** The Merkle tree with 100,000 items, its nodes in memory. */
public class TreeBenchmark extends Measured {
  private static final int ITEMS = 100_000;

  private final Map<NodeKey, Node> nodes = new HashMap<>();

  private final SortedMap<Hash, Optional<Hash>> block = items(ITEMS - 50, ITEMS + 50);

  public TreeBenchmark() {
    MerkleTree tree = treeAt(-1);
    tree.update(items(0, ITEMS));
    nodes.putAll(tree.save(0).nodes());
  }

  @Benchmark
  public Hash updateOfAHundredItems() {
    MerkleTree tree = treeAt(0);
    tree.update(block);
    return tree.root();
  }

  @Benchmark
  public StateProof proof() {
    return treeAt(0).prove(block.firstKey());
  }

  private MerkleTree treeAt(long version) {
    return new MerkleTree(key -> Optional.ofNullable(nodes.get(key)), version);
  }

  private static SortedMap<Hash, Optional<Hash>> items(int from, int to) {
    SortedMap<Hash, Optional<Hash>> items = new TreeMap<>();
    IntStream.range(from, to)
        .mapToObj(i -> Hash.sha3(new BcsWriter().u32(i).toArray()))
        .forEach(hash -> items.put(hash, Optional.of(hash)));
    return items;
  }
}
