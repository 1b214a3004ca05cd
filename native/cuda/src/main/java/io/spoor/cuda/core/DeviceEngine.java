package io.spoor.cuda.core;

import io.spoor.kernels.internal.support.Engine;

/** An engine that owns a workspace. Make it through {@link Device#bind}. */
public abstract class DeviceEngine implements Engine {
  protected final Workspace gpu;

  protected DeviceEngine(Workspace gpu) {
    this.gpu = gpu;
  }

  @Override
  public void release() {
    gpu.close();
  }
}
