package io.heliostream.service;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** SIGHUP, as a request to read the site file again. */
public final class ReloadSignal {
  private static final Logger LOG = LoggerFactory.getLogger(ReloadSignal.class);

  private final AtomicBoolean raised = new AtomicBoolean();

  private ReloadSignal() {}

  /** The JDK's signal API is reached by reflection, because javac warns of every direct use. */
  public static ReloadSignal listen() {
    ReloadSignal reload = new ReloadSignal();
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle raise =
          MethodHandles.publicLookup()
              .findVirtual(
                  AtomicBoolean.class, "set", MethodType.methodType(void.class, boolean.class));
      MethodHandle onSignal =
          MethodHandles.dropArguments(
              MethodHandles.insertArguments(raise, 0, reload.raised, true), 0, signal);
      Object before =
          signal
              .getMethod("handle", signal, handler)
              .invoke(
                  null,
                  signal.getConstructor(String.class).newInstance("HUP"),
                  MethodHandleProxies.asInterfaceInstance(handler, onSignal));
      if (handler.getField("SIG_IGN").get(null).equals(before)) {
        LOG.warn(
            "This process ignores SIGHUP, as under nohup, so it cannot reload its site file. Start it with setsid or systemd.");
      }
    } catch (ReflectiveOperationException e) {
      LOG.info("This system has no SIGHUP. Restart the service to apply a changed site file.");
    }
    return reload;
  }

  /** Whether it has come since the last call. */
  public boolean take() {
    return raised.getAndSet(false);
  }
}
