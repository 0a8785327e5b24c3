package org.eegflow.cli.internal.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Lists what other people's code may rely on in a class, one fact a line. A later release must keep
 * every fact, and may add any but a method that subclasses would have to implement.
 */
final class PublicApi {
  private static final String INDENT = "  ";
  private static final String EXTENDABLE = "can be extended";
  private static final String REQUIRED = "must implement ";

  private PublicApi() {}

  /** The class's name, and its facts indented below it. */
  static String listing(Class<?> type) {
    return facts(type).stream()
        .map(fact -> INDENT + fact + "\n")
        .collect(joining("", type.getName() + "\n", ""));
  }

  /** How the loader's classes break the listings of an earlier release. */
  static List<String> breaks(String listings, ClassLoader loader) {
    List<String> breaks = new ArrayList<>();
    for (String listing : listings.split("\n(?! )")) {
      String name = listing.lines().findFirst().orElseThrow();
      List<String> then = listing.lines().skip(1).map(String::strip).toList();
      try {
        Set<String> now = facts(Class.forName(name, false, loader));
        then.stream()
            .filter(fact -> !fact.startsWith(REQUIRED) && !now.contains(fact))
            .forEach(fact -> breaks.add(name + " lost: " + fact));
        now.stream()
            .filter(fact -> fact.startsWith(REQUIRED) && !then.contains(fact))
            .forEach(fact -> breaks.add(name + " gained: " + fact));
      } catch (ClassNotFoundException e) {
        breaks.add(name + " is gone");
      }
    }
    return breaks;
  }

  private static SortedSet<String> facts(Class<?> type) {
    List<String> facts = new ArrayList<>();
    int modifiers = type.getModifiers();
    String kind = type.isInterface() ? "interface" : "class";
    facts.add(access(modifiers) + typeVariables(type.getTypeParameters()) + kind);
    if (!Modifier.isAbstract(modifiers)) {
      facts.add("is concrete");
    }
    boolean extendable = !Modifier.isFinal(modifiers) && !type.isSealed();
    if (extendable) {
      facts.add(EXTENDABLE);
      // Unlike the loop below, this sees what a library's supertypes require.
      Arrays.stream(type.getMethods())
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .forEach(method -> facts.add(REQUIRED + signature(method)));
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers())) {
        facts.add(access(constructor.getModifiers()) + "new" + parameters(constructor));
      }
    }
    for (Class<?> owner : withSupertypes(type)) {
      // A member may move up to a supertype, even to an internal one.
      if (topPackage(owner).equals(topPackage(type))) {
        addMembers(type, owner, extendable, facts);
      }
      if (owner != type && isVisible(owner.getModifiers()) && !isInternal(owner.getName())) {
        facts.add("is a " + owner.getName());
      }
    }
    return new TreeSet<>(facts.stream().map(fact -> fact.replace("java.lang.", "")).toList());
  }

  private static void addMembers(
      Class<?> type, Class<?> owner, boolean extendable, List<String> facts) {
    for (Field field : owner.getDeclaredFields()) {
      int modifiers = field.getModifiers();
      if (isVisible(modifiers)) {
        facts.add(access(modifiers) + field.getGenericType().getTypeName() + " " + field.getName());
        if (!Modifier.isFinal(modifiers)) {
          facts.add("can set " + field.getName());
        }
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      int modifiers = method.getModifiers();
      boolean inherited = owner == type || !(owner.isInterface() && Modifier.isStatic(modifiers));
      if (!isVisible(modifiers) || method.isSynthetic() || !inherited) {
        continue;
      }
      String described = access(modifiers) + signature(method);
      facts.add(extendable && Modifier.isFinal(modifiers) ? "final " + described : described);
      if (extendable && Modifier.isAbstract(modifiers) && Modifier.isProtected(modifiers)) {
        facts.add(REQUIRED + signature(method));
      }
    }
  }

  private static Set<Class<?>> withSupertypes(Class<?> type) {
    Set<Class<?>> all = new LinkedHashSet<>(List.of(type));
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> all.addAll(withSupertypes(parent)));
    return all;
  }

  private static boolean isInternal(String className) {
    return className.contains(".internal.");
  }

  /** Such as {@code org.eegflow}. */
  private static String topPackage(Class<?> type) {
    return Arrays.stream(type.getPackageName().split("\\.")).limit(2).collect(joining("."));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String access(int modifiers) {
    String words =
        Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC));
    return words.isEmpty() ? "" : words + " ";
  }

  private static String signature(Method method) {
    return typeVariables(method.getTypeParameters())
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + parameters(method);
  }

  private static String parameters(Executable executable) {
    Type[] thrown = executable.getGenericExceptionTypes();
    return "("
        + names(executable.getGenericParameterTypes(), ", ")
        + (executable.isVarArgs() ? "...)" : ")")
        + (thrown.length == 0 ? "" : " throws " + names(thrown, ", "));
  }

  private static String typeVariables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", "> "));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(separator));
  }
}
