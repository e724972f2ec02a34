package dev.treadmill.junit;

import dev.treadmill.Client;
import dev.treadmill.Treadmill;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives a test class a node, and reverts it after each test to what {@code @BeforeAll} left. Test
 * and lifecycle methods may take a {@link Treadmill} or a {@link Client} as a parameter. Classes
 * may run in parallel, but the tests of one class share their node and may not.
 */
public final class TreadmillExtension
    implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, ParameterResolver {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(TreadmillExtension.class);
  private static final String SNAPSHOT = "snapshot";

  private final Treadmill.Builder builder;

  /** For {@code @ExtendWith}: a node with the default settings. */
  public TreadmillExtension() {
    this(Treadmill.builder());
  }

  /** For a static {@code @RegisterExtension} field. */
  public TreadmillExtension(Treadmill.Builder builder) {
    this.builder = builder;
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    node(context);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    context.getStore(NAMESPACE).put(SNAPSHOT, node(context).snapshot());
  }

  /** A revert leaves the node's settings alone, so the mining mode is put back apart. */
  @Override
  public void afterEach(ExtensionContext context) {
    Long snapshot = context.getStore(NAMESPACE).remove(SNAPSHOT, Long.class);
    if (snapshot != null) {
      node(context).revert(snapshot);
      node(context).client().rpc("dev_setMining", Map.of("mode", "instant"));
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == Treadmill.class || type == Client.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Client.class
        ? node(context).client()
        : node(context);
  }

  /** A nested class finds its outer class's node, since stores are searched upwards. */
  private Treadmill node(ExtensionContext context) {
    return context
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(this, key -> new Running(builder.start()), Running.class)
        .node();
  }

  /** JUnit closes what is stored when the class is done: before 5.13 only by its own interface. */
  @SuppressWarnings("deprecation")
  private record Running(Treadmill node)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
      node.close();
    }
  }
}
