package io.spoor.kernels.internal.dlm;

/** A back end's unchecked dynamic linear model kernels. */
public interface DlmEngines {
  DlmEngine bind(DlmArrays arrays);
}
