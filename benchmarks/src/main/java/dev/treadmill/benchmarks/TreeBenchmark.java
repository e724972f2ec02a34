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
  private final MerkleTree tree = new MerkleTree(key -> Optional.ofNullable(nodes.get(key)));
  private final SortedMap<Hash, Optional<Hash>> block = items(ITEMS - 50, ITEMS + 50);

  public TreeBenchmark() {
    nodes.putAll(tree.update(-1, 0, items(0, ITEMS)).nodes());
  }

  @Benchmark
  public MerkleTree.Update updateOfAHundredItems() {
    return tree.update(0, 1, block);
  }

  @Benchmark
  public StateProof proof() {
    return tree.prove(0, block.firstKey());
  }

  private static SortedMap<Hash, Optional<Hash>> items(int from, int to) {
    SortedMap<Hash, Optional<Hash>> items = new TreeMap<>();
    IntStream.range(from, to)
        .mapToObj(i -> Hash.sha3(new BcsWriter().u32(i).toArray()))
        .forEach(hash -> items.put(hash, Optional.of(hash)));
    return items;
  }
}
