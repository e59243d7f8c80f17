package org.pyxc.internal.llvm.headers;

import java.util.Set;
import java.util.regex.Pattern;

/// The names that a header for both C and C++ must not declare.
final class CWords {
  private static final Set<String> KEYWORDS =
      words(
          """
          alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t
          char16_t char32_t class co_await co_return co_yield compl concept const const_cast
          consteval constexpr constinit continue decltype default delete do double dynamic_cast
          else enum explicit export extern false float for friend goto if inline int long mutable
          namespace new noexcept not not_eq nullptr operator or or_eq private protected public
          register reinterpret_cast requires restrict return short signed sizeof static
          static_assert static_cast struct switch template this thread_local throw true try typedef
          typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t
          while xor xor_eq _Alignas _Alignof _Atomic _BitInt _Bool _Complex _Generic _Imaginary
          _Noreturn _Pragma _Static_assert _Thread_local
          """);

  /// What compilers, and the headers that nearly every program includes, define.
  private static final Set<String> PREDEFINED =
      words(
          """
          linux unix std NULL EOF FILE BUFSIZ errno stdin stdout stderr assert offsetof size_t
          ptrdiff_t EXIT_SUCCESS EXIT_FAILURE RAND_MAX SEEK_SET SEEK_CUR SEEK_END INFINITY NAN
          """);

  private static final Pattern FROM_STDINT =
      Pattern.compile(
          "u?int(_least|_fast)?(8|16|32|64|ptr|max)_t"
              + "|(U?INT(_LEAST|_FAST)?(8|16|32|64|PTR|MAX)?|SIZE|PTRDIFF|WCHAR|WINT)_(MIN|MAX|C|WIDTH)");

  private CWords() {}

  static boolean isReserved(String name) {
    return KEYWORDS.contains(name)
        || PREDEFINED.contains(name)
        || FROM_STDINT.matcher(name).matches();
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }
}
