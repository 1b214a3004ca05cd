package io.spoor.io.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.spoor.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class JsonTest {
  private static JsonObject parse(String text) {
    byte[] bytes = text.replace('\'', '"').getBytes(UTF_8);
    return Json.parse(bytes, bytes.length);
  }

  private static void assertRefused(String value, Consumer<JsonObject> access, String message) {
    assertThatThrownBy(() -> access.accept(parse("{'a':" + value + "}")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsEveryShape() {
    JsonObject json =
        parse(
            "{'v':[1,null,'-Infinity'],'c':[[[1,2]],[[3,4]]],'e':[],'n':null,"
                + "'seed':9007199254740993,'t':['Infinity','x'],'o':[{'k':2.0,'f':true}]}");

    assertThat(json.vector("v", Allow.MISSING, Allow.NEGATIVE_INFINITY))
        .containsExactly(1, Double.NaN, Double.NEGATIVE_INFINITY);
    assertThat(json.cube("c")[1][0]).containsExactly(3, 4);
    assertThat(List.of(json.depth("seed"), json.depth("v"), json.depth("c")))
        .containsExactly(0, 1, 3);
    assertThat(json.matrix("e").length).isZero();
    assertThat(json.has("n")).isFalse();
    assertThat(json.wholeNumber("seed")).isEqualTo(9007199254740993L);
    assertThat(json.texts("t")).containsExactly("Infinity", "x");
    assertThat(json.objects("o").get(0).integer("k")).isEqualTo(2);
    assertThat(json.objects("o").get(0).flag("f")).isTrue();
  }

  @Test
  void errorsNameTheFieldAndIndex() {
    assertRefused("1", j -> j.vector("b"), "the field b is missing");
    assertRefused("[[1,2],[3]]", j -> j.matrix("a"), "a[1] has length 1, but a[0] has length 2");
    assertRefused("[[[1]],[[1],[2]]]", j -> j.cube("a"), "a[1] has shape 2 x 1");
    assertRefused("[[1,null]]", j -> j.matrix("a"), "a[0][1] must be a finite number, but is null");
    assertRefused("[1,'NaN']", j -> j.vector("a", Allow.MISSING), "a[1] must be a number");
    assertRefused("['Infinity']", j -> j.vector("a", Allow.NEGATIVE_INFINITY), "is Infinity");
    assertRefused("[1,2]", j -> j.matrix("a"), "a[0] must be an array of numbers");
    assertRefused("{'b':[1,2.5]}", j -> j.object("a").integers("b"), "a.b[1] must be a whole");
    assertRefused("3000000000", j -> j.integer("a"), "a must be a whole number");
  }

  @Test
  void badSyntaxIsAnInputError() {
    assertRefused("NaN", j -> {}, "write null for a missing value");
    assertRefused("1e999", j -> {}, "too large");
    assertRefused("1,'a':2", j -> {}, "Duplicate field");
    assertRefused("1}{", j -> {}, "more text follows");
    assertRefused("[".repeat(100_000), j -> {}, "deeper than 32");
    assertThatThrownBy(() -> parse("{'a':[1,")).hasMessageContaining("ends before");
  }

  @Test
  void nonFiniteNumbersStayStrictJson() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Json.write(out, new double[][] {{Double.NaN, Double.NEGATIVE_INFINITY, 0.1}});
    assertThat(out.toString(UTF_8)).isEqualTo("[[null,\"-Infinity\",0.1]]");
  }

  @Property(seed = "1", tries = 200)
  void valuesSurviveARoundTrip(@ForAll double[] numbers, @ForAll String text) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Json.write(out, Map.of("numbers", numbers, "text", text));
    JsonObject json = Json.parse(out.toByteArray(), out.size());
    assertThat(json.vector("numbers")).isEqualTo(numbers);
    assertThat(json.text("text")).isEqualTo(text);
  }

  @Property(seed = "2")
  void damageGivesNothingButInputErrors(
      @ForAll @IntRange(max = 44) int position, @ForAll byte damage, @ForAll boolean cut) {
    byte[] text = "{\"a\":[[1.5,null],[\"-Infinity\",2e3]],\"b\":true}".getBytes(UTF_8);
    text[position] = damage;
    Throwable failure =
        catchThrowable(
            () -> Json.parse(text, cut ? position : text.length).matrix("a", Allow.values()));
    assertThat(failure == null || failure instanceof InputException).as("%s", failure).isTrue();
  }
}
