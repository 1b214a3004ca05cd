package io.spoor.kernels;

import io.spoor.kernels.cluster.ClusterKernels;
import io.spoor.kernels.dlm.DlmKernels;
import io.spoor.kernels.flow.FlowKernels;
import io.spoor.kernels.group.GroupKernels;
import io.spoor.kernels.hmm.HmmKernels;
import io.spoor.kernels.internal.spi.BackendProvider;
import io.spoor.kernels.internal.spi.Engines;
import io.spoor.kernels.internal.spi.UnavailableException;
import io.spoor.kernels.linalg.LinalgKernels;
import io.spoor.kernels.lmdp.LmdpKernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * A place where kernels run. Back ends give the same answers up to rounding, hold no resources of
 * their own, and may be shared between threads.
 */
public final class Backend {
  private static final List<String> NAMES = List.of("java", "cpu", "cuda");
  private static final Backend REFERENCE = new Backend("java", Engines.REFERENCE);

  private final String name;
  private final CheckedKernels kernels;

  private Backend(String name, Engines engines) {
    this.name = name;
    kernels = new CheckedKernels(engines);
  }

  /**
   * Returns the native CPU back end or, with one logged warning that says why it did not load, the
   * Java reference.
   */
  public static Backend auto() {
    return Automatic.CHOICE;
  }

  /** Returns the pure-Java reference, which runs everywhere. */
  public static Backend reference() {
    return REFERENCE;
  }

  /**
   * Returns the back end with this name: {@code auto}, one of {@link #names()}, or a name with an
   * instruction set ({@code cpu:avx512}, {@code cpu:avx2}, {@code cpu:baseline}).
   *
   * @throws BackendUnavailableException if it is unknown or cannot run here
   */
  public static Backend named(String name) {
    if (name.equals("auto")) {
      return auto();
    }
    if (name.equals("java")) {
      return REFERENCE;
    }
    int colon = name.indexOf(':');
    try {
      BackendProvider provider = provider(colon < 0 ? name : name.substring(0, colon));
      return new Backend(name, provider.open(colon < 0 ? null : name.substring(colon + 1)));
    } catch (UnavailableException e) {
      throw new BackendUnavailableException(name, e.reason());
    }
  }

  /** Returns the names of all kinds of back end, whether or not they can run here. */
  public static List<String> names() {
    return NAMES;
  }

  /** Returns all that can run here: the reference, then one back end for each instruction set. */
  public static List<Backend> available() {
    List<Backend> found = new ArrayList<>(List.of(REFERENCE));
    for (String kind : NAMES.subList(1, NAMES.size())) {
      try {
        BackendProvider provider = provider(kind);
        for (String variant : provider.variants()) {
          found.add(new Backend(kind + ":" + variant, provider.open(variant)));
        }
      } catch (UnavailableException e) {
        logger().log(System.Logger.Level.DEBUG, kind + " is unavailable: " + e.reason());
      }
    }
    return List.copyOf(found);
  }

  /** Returns the name that {@link #named} takes for this back end. */
  public String name() {
    return name;
  }

  /** Returns facts for people to read, such as the instruction set and BLAS core, in order. */
  public Map<String, String> details() {
    return kernels.engines().details();
  }

  /** Returns the hidden Markov model kernels. */
  public HmmKernels hmm() {
    return kernels;
  }

  /** Returns the matrix exponential and Ornstein-Uhlenbeck transition kernels. */
  public LinalgKernels linalg() {
    return kernels;
  }

  /** Returns the leader-follower kernels. */
  public GroupKernels group() {
    return kernels;
  }

  /** Returns the dynamic linear model kernels. */
  public DlmKernels dlm() {
    return kernels;
  }

  /** Returns the coupling flow kernels. */
  public FlowKernels flow() {
    return kernels;
  }

  /** Returns the linearly solvable MDP kernels. */
  public LmdpKernels lmdp() {
    return kernels;
  }

  /** Returns the clustering kernels. */
  public ClusterKernels cluster() {
    return kernels;
  }

  @Override
  public String toString() {
    return name;
  }

  private static BackendProvider provider(String kind) throws UnavailableException {
    if (!NAMES.contains(kind) || kind.equals("java")) {
      throw new UnavailableException("no such back end; choose auto, " + String.join(", ", NAMES));
    }
    try {
      for (BackendProvider provider :
          ServiceLoader.load(BackendProvider.class, Backend.class.getClassLoader())) {
        if (provider.name().equals(kind)) {
          return provider;
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new UnavailableException("its classes did not load (" + e + ")");
    }
    throw new UnavailableException(
        kind.equals("cuda")
            ? "the GPU jars are not on the class path; docs/backends.md says how to add them"
            : "the spoor-" + kind + " jar is not on the class path");
  }

  private static System.Logger logger() {
    return System.getLogger(Backend.class.getName());
  }

  /** Chosen on first use, so that the warning is given once. */
  private static final class Automatic {
    static final Backend CHOICE = choose();

    private static Backend choose() {
      try {
        return named("cpu");
      } catch (BackendUnavailableException e) {
        logger()
            .log(
                System.Logger.Level.WARNING, "using the slower Java kernels, as " + e.getMessage());
        return REFERENCE;
      }
    }
  }
}
