# shellcheck shell=bash
# Finds the JDK and runs Maven. Sourced by ./pyxc and ./build, which set $root.

fail() {
  printf 'pyxc: error: %s\n' "$1" >&2
  exit 1
}

is_jdk_25() {
  [[ -x $1/bin/javac && -r $1/release ]] && grep -q '^JAVA_VERSION="25[."]' "$1/release"
}

# Sets JAVA_HOME to a JDK 25, whatever the default `java` is.
find_jdk() {
  local on_path candidate
  on_path=$(command -v javac) && on_path=$(readlink -f "$on_path")
  for candidate in "${PYXC_JAVA_HOME:-}" "${JAVA_HOME:-}" "${on_path%/bin/javac}" \
    /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /opt/graalvm* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if is_jdk_25 "$candidate"; then
      export JAVA_HOME=$candidate
      return
    fi
  done
  fail "Pyxc needs a JDK 25 and found none. Install one (the package openjdk-25-jdk or temurin-25-jdk, or \`sdk install java 25-tem\`), or set PYXC_JAVA_HOME to its folder."
}

# Without this property Maven would fetch LLVM for every platform.
host_platform() {
  case "$(uname -sm)" in
    "Linux x86_64") echo linux-x86_64 ;;
    "Linux aarch64") echo linux-arm64 ;;
    *) fail "Pyxc builds on Linux, on x86-64 or AArch64; this is $(uname -sm)." ;;
  esac
}

maven() {
  local platform
  command -v mvn >/dev/null || fail "the build needs Apache Maven: install the package maven."
  platform=$(host_platform) || exit
  (cd "${root:?}" && mvn --batch-mode --no-transfer-progress "-Djavacpp.platform=$platform" "$@")
}
