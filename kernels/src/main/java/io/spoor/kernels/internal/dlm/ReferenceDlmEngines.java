package io.spoor.kernels.internal.dlm;

/** The dynamic linear model kernels in plain Java. */
public final class ReferenceDlmEngines implements DlmEngines {
  @Override
  public DlmEngine bind(DlmArrays arrays) {
    return new ReferenceDlm(arrays);
  }
}
