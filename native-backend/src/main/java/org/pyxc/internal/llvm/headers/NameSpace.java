package org.pyxc.internal.llvm.headers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/// Hands out distinct names in the language being written. One that is reserved or taken gets
/// underscores after it.
final class NameSpace {
  private final Predicate<String> isReserved;
  private final Set<String> taken = new HashSet<>();

  NameSpace(Predicate<String> isReserved) {
    this.isReserved = isReserved;
  }

  boolean isFree(String name) {
    return !taken.contains(name) && !isReserved.test(name);
  }

  String claim(String wanted) {
    String name = plain(wanted);
    while (!isFree(name)) {
      name += "_";
    }
    taken.add(name);
    return name;
  }

  /// Claims several, so that no changed name takes one that could have stayed.
  List<String> claimAll(List<String> wanted) {
    var names = new ArrayList<String>();
    for (String name : wanted) {
      names.add(isPlain(name) && isFree(name) ? claim(name) : "");
    }
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).isEmpty()) {
        names.set(i, claim(wanted.get(i)));
      }
    }
    return names;
  }

  /// Whether it has only the characters that both languages allow in a name.
  static boolean isPlain(String name) {
    return name.equals(plain(name));
  }

  static String plain(String name) {
    var text = new StringBuilder(name.isEmpty() || Character.isDigit(name.charAt(0)) ? "_" : "");
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      text.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return text.toString();
  }
}
