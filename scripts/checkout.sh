# shellcheck shell=bash
# What "./pyxc" and "./build" share. They set $root first.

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

# The stamp names the checkout, because a copy's files may have other times than the start-up caches hold.
# Folders are compared too, so that a deleted file counts as a change.
is_up_to_date() {
  local stamp=$root/target/home/built-from built_from
  [[ -r $stamp ]] && read -r built_from <"$stamp" && [[ $built_from == "$root" ]] &&
    [[ -z $(find "$root"/{pom.xml,scripts} "$root"/{language,native-backend,launcher}/{pom.xml,src/main} -newer "$stamp" -print -quit) ]]
}

# One build at a time. The stamp takes the time at which it began, so an edit made meanwhile is not missed.
lock_build() {
  mkdir -p "$root/target" || fail "cannot build in $root"
  exec 9>"$root/target/build.lock"
  if ! flock --nonblock 9; then
    echo "pyxc: waiting for another build to finish" >&2
    flock 9
  fi
  touch "$root/target/build-started"
}

unlock_build() {
  exec 9>&-
}
