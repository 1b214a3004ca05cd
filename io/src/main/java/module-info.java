/** Reads users' files into Spoor's data types. */
module io.spoor.io {
  requires transitive io.spoor.api;
  requires transitive org.jspecify;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;

  // For the bundled Zstandard decoder.
  requires jdk.unsupported;

  exports io.spoor.io.hmm;
  exports io.spoor.io.timesheet;
  exports io.spoor.io.dlm;
  exports io.spoor.io.flow;
  exports io.spoor.io.lmdp;
  exports io.spoor.io.cluster;
  exports io.spoor.io.compare;
  exports io.spoor.io.results;
  exports io.spoor.io.table;
  exports io.spoor.io.tracks;
}
