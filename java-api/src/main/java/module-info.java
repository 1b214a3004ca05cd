/** Spoor's models, samplers, optimisers and diagnostics. */
module io.spoor.api {
  requires transitive io.spoor.kernels;
  requires transitive org.jspecify;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;

  exports io.spoor;
  exports io.spoor.data;
  exports io.spoor.hmm;
  exports io.spoor.group;
  exports io.spoor.timesheet;
  exports io.spoor.dlm;
  exports io.spoor.flow;
  exports io.spoor.lmdp;
  exports io.spoor.cluster;
  exports io.spoor.infer;
  exports io.spoor.tracks;
  exports io.spoor.dlm.internal to
      io.spoor.io;
  exports io.spoor.lmdp.internal to
      io.spoor.io;
  exports io.spoor.cluster.internal to
      io.spoor.io;
  exports io.spoor.hmm.internal to
      io.spoor.io;
  exports io.spoor.model.internal to
      io.spoor.io;
  exports io.spoor.internal to
      io.spoor.io;
  exports io.spoor.tracks.internal to
      io.spoor.io;
}
