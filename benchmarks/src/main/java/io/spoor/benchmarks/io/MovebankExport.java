package io.spoor.benchmarks.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;

/** Writes a simulated Movebank export: 16 columns, 20 animals, fixes about 10 minutes apart. */
final class MovebankExport {
  private static final int ANIMALS = 20;
  private static final String HEADER =
      "event-id,visible,timestamp,location-long,location-lat,gps:hdop,gps:fix-type,"
          + "gps:satellite-count,ground-speed,height-above-msl,manually-marked-outlier,sensor-type,"
          + "individual-taxon-canonical-name,tag-local-identifier,individual-local-identifier,"
          + "study-name\n";

  private MovebankExport() {}

  static void write(Path file, int fixes) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(HEADER);
      for (int animal = 0; animal < ANIMALS; animal++) {
        String labels =
            "\"gps\",\"Rangifer tarandus\",\""
                + (4000 + animal)
                + "\",\"Reindeer "
                + animal
                + "\",\"Simulated reindeer on their summer range\"\n";
        long slot = 1_600_000_200;
        double longitude = 15;
        double latitude = 65;
        for (int fix = animal; fix < fixes; fix += ANIMALS) {
          slot += random.nextInt(50) == 0 ? 1200 : 600;
          longitude += 0.002 * random.nextGaussian();
          latitude += 0.001 * random.nextGaussian();
          String time = Instant.ofEpochSecond(slot + random.nextInt(30)).toString();
          out.write(
              (3_000_000_000L + fix) + ",true," + time.replace('T', ' ').replace("Z", ".000"));
          out.write("," + Math.rint(longitude * 1e7) / 1e7 + "," + Math.rint(latitude * 1e7) / 1e7);
          out.write(",1.02,3," + (4 + random.nextInt(8)) + "," + random.nextDouble() + ",464.0,,");
          out.write(labels);
        }
      }
    }
  }
}
