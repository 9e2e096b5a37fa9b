package org.landquilt.classify.pretrained;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Chooses the fastest {@link Kernel} that this Java can run. */
final class Kernels {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  static final boolean HAS_FMA = !option("UseFMA").equals("false");

  private static final Kernel FASTEST = vectorised().orElseGet(PlainKernel::new);

  private Kernels() {}

  static Kernel fastest() {
    return FASTEST;
  }

  /** Empty where the Vector API is missing, or would be emulated and thus very slow. */
  static Optional<Kernel> vectorised() {
    boolean optimisingCompiler = !option("TieredStopAtLevel").matches("[0-3]");
    if (!HAS_FMA || !optimisingCompiler) {
      return Optional.empty();
    }
    try {
      loadVectorModule();
      return Optional.of(
          Class.forName(Kernels.class.getPackageName() + ".VectorKernel")
              .asSubclass(Kernel.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  /**
   * Naming the module on the command line would print a warning at every start, and stop a Java
   * that lacks it. So it is loaded here, the way Java loads the module of a late agent. That needs
   * java.base to export jdk.internal.module, which the jar's manifest asks for.
   */
  private static void loadVectorModule() throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_MODULE);
    }
  }

  /** The value of a HotSpot option, or an empty text if this Java does not tell. */
  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean options =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options == null ? "" : options.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError unknown) {
      return "";
    }
  }
}
