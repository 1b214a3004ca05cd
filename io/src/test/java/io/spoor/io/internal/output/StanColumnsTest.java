package io.spoor.io.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class StanColumnsTest {
  private static List<String> layout(String... names) {
    return StanColumns.of(List.of(names)).stream()
        .map(column -> column.name() + " " + names[column.parameter()])
        .toList();
  }

  @Test
  void labelledArraysAreNumberedWithTheFirstIndexFastest() {
    assertThat(layout("b[1>2,one]", "b[1>2,pow(x,2)]", "s", "b[2>1,one]", "b[2>1,pow(x,2)]"))
        .containsExactly(
            "b.1.1 b[1>2,one]",
            "b.2.1 b[2>1,one]",
            "b.1.2 b[1>2,pow(x,2)]",
            "b.2.2 b[2>1,pow(x,2)]",
            "s s");
  }

  @Test
  void indicesFromOneKeepTheirValues() {
    assertThat(layout("m[2]", "m[1]")).containsExactly("m.1 m[1]", "m.2 m[2]");
  }

  @Test
  void anArrayWithHolesBecomesAVector() {
    assertThat(layout("g[1,2]", "g[2,1]")).containsExactly("g.1 g[1,2]", "g.2 g[2,1]");
  }

  @Provide
  Arbitrary<Set<String>> names() {
    Arbitrary<String> base = Arbitraries.of("a", "a.1", "a_1", "lp__", "", "é");
    Arbitrary<String> index = Arbitraries.strings().withChars("12,x").ofMaxLength(3);
    return Arbitraries.oneOf(base, base.flatMap(b -> index.map(i -> b + "[" + i + "]"))).set();
  }

  @Property(seed = "1", tries = 300)
  void everyParameterGetsItsOwnLegalColumn(@ForAll("names") Set<String> names) {
    List<StanColumns.Column> columns = StanColumns.of(List.copyOf(names));
    assertThat(columns).hasSameSizeAs(names);
    assertThat(columns).extracting(StanColumns.Column::parameter).doesNotHaveDuplicates();
    assertThat(columns)
        .extracting(StanColumns.Column::name)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[A-Za-z]\\w*(?<!__)(\\.[1-9]\\d*)*"));
  }
}
