package io.spoor.validation;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The rules that keep the modules apart and the library fit to embed. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/bundled/"))
          .importPackages("io.spoor");

  private static final DescribedPredicate<JavaClass> SPOOR = resideInAPackage("io.spoor..");
  private static final DescribedPredicate<JavaClass> CLI = resideInAPackage("io.spoor.cli..");
  private static final DescribedPredicate<JavaClass> IO = resideInAPackage("io.spoor.io..");
  private static final DescribedPredicate<JavaClass> KERNELS =
      resideInAPackage("io.spoor.kernels..");
  private static final DescribedPredicate<JavaClass> NATIVE =
      resideInAnyPackage("io.spoor.cpu..", "io.spoor.cuda..");

  private static void onlyUsedBy(
      DescribedPredicate<JavaClass> used, DescribedPredicate<JavaClass> users) {
    noClasses()
        .that(DescribedPredicate.not(users))
        .should()
        .dependOnClassesThat(used)
        .check(CLASSES);
  }

  @Test
  void dependenciesRunOneWay() {
    onlyUsedBy(CLI, CLI);
    onlyUsedBy(IO, IO.or(CLI));
    onlyUsedBy(NATIVE, NATIVE);
    onlyUsedBy(resideInAPackage("org.bytedeco.."), NATIVE);
    noClasses()
        .that(KERNELS.or(NATIVE))
        .should()
        .dependOnClassesThat(SPOOR.and(DescribedPredicate.not(KERNELS.or(NATIVE))))
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theLibraryPrintsNothingAndNeverExits() {
    noClasses()
        .that(DescribedPredicate.not(CLI))
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
        .filteredOn(each -> !each.isAnnotatedWith(NullMarked.class))
        .isEmpty();
  }

  @Test
  void exportedSignaturesHoldNoJavaCppOrInternalTypes() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      if (isExported(type)) {
        Set<JavaClass> supertypes = new HashSet<>(type.getAllRawInterfaces());
        supertypes.addAll(type.getAllRawSuperclasses());
        collectLeaks(type.getName(), supertypes, leaks);
        for (JavaMember member : type.getMembers()) {
          if (isVisible(member)) {
            collectLeaks(member.getFullName(), member.getAllInvolvedRawTypes(), leaks);
          }
        }
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static void collectLeaks(String place, Set<JavaClass> types, List<String> leaks) {
    for (JavaClass type : types) {
      if (type.getName().startsWith("org.bytedeco.") || (SPOOR.test(type) && isInternal(type))) {
        leaks.add(place + " shows " + type.getName());
      }
    }
  }

  private static boolean isExported(JavaClass type) {
    return !CLI.test(type)
        && !isInternal(type)
        && isVisible(type)
        && type.getEnclosingClass().map(ArchitectureTest::isExported).orElse(true);
  }

  /** The native modules export nothing: they are reached as services. */
  private static boolean isInternal(JavaClass type) {
    return type.getName().contains(".internal.") || NATIVE.test(type);
  }

  private static boolean isVisible(HasModifiers element) {
    Set<JavaModifier> modifiers = element.getModifiers();
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }
}
