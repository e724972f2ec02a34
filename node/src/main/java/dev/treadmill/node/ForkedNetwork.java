package dev.treadmill.node;

import dev.treadmill.fork.AnswerCache;
import dev.treadmill.fork.ForkSpec;
import dev.treadmill.fork.Network;
import dev.treadmill.fork.NetworkClient;
import dev.treadmill.fork.NetworkState;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.kv.Database;
import java.util.Optional;
import java.util.function.Consumer;

/** A fork's network with its cache, which is in memory until it is given a folder. */
public final class ForkedNetwork implements AutoCloseable {
  public static final String KEY_VARIABLE = "TREADMILL_FORK_API_KEY";

  private final Resources resources = new Resources();
  private final AnswerCache cache;
  private final Network network;

  public ForkedNetwork(
      ForkSpec spec,
      Optional<String> apiKey,
      Optional<DataFolder> folder,
      Consumer<String> notices) {
    NetworkClient client = new NetworkClient(spec, apiKey, NetworkClient.Patience.USUAL, notices);
    cache =
        new AnswerCache(
            resources.own(
                folder
                    .map(place -> place.openDerived(AnswerCache.DATABASE, notices))
                    .orElseGet(Database::inMemory)));
    network = new Network(client, cache);
  }

  public Network network() {
    return network;
  }

  /** The state at the version that was asked for, or else at the latest. */
  public NetworkState chosenState() {
    return network.at(
        network.client().network().version().orElseGet(network.client()::latestVersion));
  }

  void keepIn(DataFolder folder, Consumer<String> notices) {
    cache.moveTo(resources.own(folder.openDerived(AnswerCache.DATABASE, notices)));
  }

  @Override
  public void close() {
    network.close();
    resources.close();
  }
}
