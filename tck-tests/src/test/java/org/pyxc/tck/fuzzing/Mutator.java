package org.pyxc.tck.fuzzing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/// Damages texts, from single bytes to whole lines. A character of a text stands for one byte.
final class Mutator {
  private static final Pattern TOKEN =
      Pattern.compile("\\w+|\"[^\"\n]*\"| +|->|[-+*/%=!<>&|^]+|.", Pattern.DOTALL);
  private static final List<String> ODDITIES =
      List.of(
          "0",
          "-1",
          "255",
          "2147483647",
          "2147483648",
          "9223372036854775807",
          "9223372036854775808",
          "18446744073709551616",
          "1e999",
          "0x",
          "1_",
          ".",
          "...",
          "\"",
          "'",
          "\\",
          "\\u",
          "\\x",
          "\\U0010FFFF",
          "f\"",
          "{",
          "}",
          "{{",
          "(",
          ")",
          "[",
          "]",
          "()",
          "[]",
          ":",
          ",",
          "#",
          "%",
          "$",
          "*",
          "@",
          "\n",
          "\r",
          "\t",
          "\f",
          "\0",
          "\n  ",
          "None",
          "NULL",
          "self",
          bytesOf("é"),
          bytesOf("\u201c"),
          bytesOf("\ufeff"),
          bytesOf("😀"),
          "\377\376");

  private record Seed(List<String> tokens, List<String> lines) {}

  private final List<Seed> seeds;

  Mutator(List<String> texts) {
    seeds =
        texts.stream()
            .filter(text -> !text.isEmpty())
            .map(
                text ->
                    new Seed(
                        TOKEN.matcher(text).results().map(MatchResult::group).toList(),
                        List.of(text.split("(?<=\n)"))))
            .toList();
  }

  static String textOf(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  static <T> T pick(SplittableRandom random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  /// One of the seeds, changed in one place or a few.
  String next(SplittableRandom random) {
    Seed seed = pick(random, seeds);
    boolean isByLine = seed.lines().size() > 2 && random.nextInt(3) == 0;
    var pieces = new ArrayList<>(isByLine ? seed.lines() : seed.tokens());
    boolean isGentle = !isByLine && random.nextBoolean();
    do {
      Seed donor = random.nextInt(3) > 0 ? seed : pick(random, seeds);
      if (isGentle) {
        replaceByItsLike(pieces, donor.tokens(), random);
      } else {
        change(pieces, isByLine ? donor.lines() : donor.tokens(), random);
      }
    } while (!pieces.isEmpty() && random.nextInt(3) == 0);
    return String.join("", pieces);
  }

  private static void change(List<String> pieces, List<String> donor, SplittableRandom random) {
    int at = random.nextInt(pieces.size());
    List<String> run = pieces.subList(at, Math.min(pieces.size(), at + random.nextInt(1, 7)));
    String old = pieces.get(at);
    switch (random.nextInt(12)) {
      case 0 -> run.clear();
      case 1 -> pieces.remove(at);
      case 2 -> pieces.subList(at, pieces.size()).clear();
      case 3 -> pieces.add(at, String.join("", run).repeat(random.nextInt(1, 4)));
      case 4 -> pieces.add(at, pick(random, ODDITIES));
      case 5 -> pieces.set(at, pick(random, ODDITIES));
      case 6 -> {
        int cut = random.nextInt(old.length());
        pieces.set(at, old.substring(0, cut) + (char) random.nextInt(256) + old.substring(cut + 1));
      }
      case 7 -> pieces.add(at, pick(random, donor));
      case 8 -> Collections.swap(pieces, at, random.nextInt(pieces.size()));
      case 9, 10 -> {
        int from = random.nextInt(donor.size());
        run.clear();
        pieces.addAll(at, donor.subList(from, Math.min(donor.size(), from + random.nextInt(1, 9))));
      }
      default -> replaceByItsLike(pieces, donor, random);
    }
  }

  /// A word for a word or a number for a number mostly parses, and so reaches the checker.
  private static void replaceByItsLike(
      List<String> pieces, List<String> donor, SplittableRandom random) {
    for (int tries = 0; tries < 30; tries++) {
      int at = random.nextInt(pieces.size());
      String old = pieces.get(at);
      String other = pick(random, tries % 4 == 0 ? ODDITIES : donor);
      if (!old.isBlank()
          && !old.equals(other)
          && Character.getType(old.charAt(0)) == Character.getType(other.charAt(0))) {
        pieces.set(at, other);
        return;
      }
    }
    pieces.add(pick(random, donor));
  }

  private static String bytesOf(String text) {
    return textOf(text.getBytes(UTF_8));
  }
}
