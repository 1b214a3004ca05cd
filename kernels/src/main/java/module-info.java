/** Contracts of Spoor's numerical kernels, and their pure-Java reference. */
module io.spoor.kernels {
  requires transitive org.jspecify;
  requires org.apache.commons.numbers.gamma;

  exports io.spoor.kernels;
  exports io.spoor.kernels.design;
  exports io.spoor.kernels.hmm;
  exports io.spoor.kernels.linalg;
  exports io.spoor.kernels.group;
  exports io.spoor.kernels.dlm;
  exports io.spoor.kernels.flow;
  exports io.spoor.kernels.lmdp;
  exports io.spoor.kernels.cluster;
  exports io.spoor.kernels.internal.distribution to
      io.spoor.api;
  exports io.spoor.kernels.internal.hmm to
      io.spoor.api,
      io.spoor.cpu,
      io.spoor.cuda;
  exports io.spoor.kernels.internal.linalg to
      io.spoor.api,
      io.spoor.cpu,
      io.spoor.cuda;
  exports io.spoor.kernels.internal.group to
      io.spoor.api,
      io.spoor.cpu,
      io.spoor.cuda;
  exports io.spoor.kernels.internal.dlm to
      io.spoor.api,
      io.spoor.cpu,
      io.spoor.cuda;
  exports io.spoor.kernels.internal.flow to
      io.spoor.api,
      io.spoor.cpu,
      io.spoor.cuda;
  exports io.spoor.kernels.internal.lmdp to
      io.spoor.api,
      io.spoor.cpu,
      io.spoor.cuda;
  exports io.spoor.kernels.internal.cluster to
      io.spoor.api,
      io.spoor.cpu,
      io.spoor.cuda;
  exports io.spoor.kernels.internal.spi to
      io.spoor.cpu,
      io.spoor.cuda;
  exports io.spoor.kernels.internal.support to
      io.spoor.api,
      io.spoor.cpu,
      io.spoor.cuda;

  uses io.spoor.kernels.internal.spi.BackendProvider;
}
