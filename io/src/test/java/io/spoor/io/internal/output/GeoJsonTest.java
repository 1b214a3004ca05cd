package io.spoor.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class GeoJsonTest {
  private static GeoJson map(boolean geographic, String ids, double[] x, double[] y) {
    return new GeoJson(
        DataTable.builder(x.length)
            .texts("id", row -> ids.substring(row, row + 1))
            .numeric("time", Column.Type.TIME, row -> 3600 * row)
            .numbers("x", x)
            .numbers("y", y)
            .integers("x", row -> row)
            .positions("x", "y", geographic, "id")
            .build());
  }

  private static String text(Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    return out.toString(UTF_8).replace('"', '\'');
  }

  @Test
  void everyRowIsAFeatureWithAllItsCells() throws IOException {
    GeoJson map = map(true, "aa", new double[] {350, Double.NaN}, new double[] {60, Double.NaN});
    assertThat(text(map::writePoints))
        .isEqualTo(
            "{'type':'FeatureCollection','formatVersion':1,'planar':false,'features':["
                + "{'type':'Feature','geometry':{'type':'Point','coordinates':[-10.0,60.0]},"
                + "'properties':{'id':'a','time':'1970-01-01T00:00:00Z','x':350.0,'y':60.0,'x_2':0}},"
                + "{'type':'Feature','geometry':null,"
                + "'properties':{'id':'a','time':'1970-01-01T01:00:00Z','x':null,'y':null,'x_2':1}}]}\n");
  }

  @Test
  void linesAreCutWhereTheyCrossTheDateLineInEitherDirection() throws IOException {
    double[] x = {179, -177, 177};
    double[] y = {10, 14, 20};
    assertThat(text(map(true, "aaa", x, y)::writeLines))
        .contains(
            "[[[179.0,10.0],[180.0,11.0]],[[-180.0,11.0],[-177.0,14.0],[-180.0,17.0]],"
                + "[[180.0,17.0],[177.0,20.0]]]");
    assertThat(text(map(false, "aaa", x, y)::writeLines))
        .contains("'planar':true", "[[[179.0,10.0],[-177.0,14.0],[177.0,20.0]]]");
  }

  @Test
  void linesJoinOnlyNeighboursOnOnePath() throws IOException {
    double[] x = {1, 9, 2, Double.NaN, 3, 4};
    assertThat(text(map(false, "abaaaa", x, x)::writeLines))
        .contains(
            "[[[1.0,1.0],[2.0,2.0]],[[3.0,3.0],[4.0,4.0]]]},'properties':{'id':'a'}",
            "'geometry':null,'properties':{'id':'b'}");
  }
}
